package admm.internal.job.program;

import static admm.internal.job.Jobs.assertRefused;
import static admm.internal.job.program.Samples.assertIsSample;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.job.Jobs;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProgramFilesTest {
    private static final List<String> FRAGMENTS = List.of(
            " ",
            "\n",
            "\r",
            "\t",
            "\0",
            "-",
            "+",
            "[",
            "]",
            ":",
            "*",
            "^",
            "/",
            "\\",
            "<=",
            ">",
            "=",
            "->",
            ".",
            "e",
            "0",
            "9",
            "é",
            "1e19",
            "1e-320",
            "1e999",
            " inf ",
            " nan ",
            " free ",
            " x ",
            " band ",
            " Rgband ",
            " Constant ",
            "\nEnd\n",
            "\nst\n",
            "\nRHS\n",
            "\nQMATRIX\n",
            "\nOBJNAME\n",
            "\nENDATA\n",
            " 'MARKER' ",
            "\n FX ",
            "\n N ");

    @TempDir
    Path folder;

    static Stream<String> samples() {
        return Stream.of(Samples.LP, Samples.MPS);
    }

    private QuadraticProgram read(byte[] bytes) {
        new Jobs(folder).write("agent", bytes);
        return ProgramFiles.read(folder.resolve("agent"));
    }

    private static byte[] gzipped(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void theContentTellsTheFormatWhateverTheLineEnds(String text) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r", " ".repeat(20_000) + "\r\n")) {
            QuadraticProgram program = read(gzipped(text.strip().replace("\n", end)));
            assertIsSample(program);
            assertThat(program.rows().lines())
                    .isEqualTo(read(text.getBytes(UTF_8)).rows().lines());
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aFileThatIsCutAnywhereIsRefused(String text) throws IOException {
        for (byte[] whole : List.of(text.strip().getBytes(UTF_8), gzipped(text))) {
            for (int length = 0; length < whole.length; length++) {
                byte[] cut = Arrays.copyOf(whole, length);
                assertRefused(() -> read(cut), "agent");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aDamagedFileGivesASoundProgramOrIsRefusedWithItsName(String text) {
        Random random = new Random(12);
        int refused = 0;
        int trials = 3000;
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder damaged = new StringBuilder(text);
            for (int change = random.nextInt(3); change >= 0; change--) {
                int at = random.nextInt(damaged.length());
                int from = random.nextInt(text.length() - 30);
                damaged.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0
                                ? text.substring(from, from + random.nextInt(30))
                                : FRAGMENTS.get(random.nextInt(FRAGMENTS.size())));
            }
            try {
                assertSound(read(damaged.toString().getBytes(UTF_8)));
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining("agent");
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 2, trials - 50);
    }

    private static void assertSound(QuadraticProgram program) {
        for (double[] numbers : List.of(
                new double[] {program.constant()},
                program.linear(),
                program.matrix().values(),
                program.quadratic().values())) {
            assertThat(Arrays.stream(numbers).allMatch(Double::isFinite)).isTrue();
        }
        for (Ranges ranges : List.of(program.variables(), program.rows())) {
            assertThat(ranges.names()).doesNotHaveDuplicates().doesNotContain("");
            for (int i = 0; i < ranges.size(); i++) {
                assertThat(ranges.upper()[i] - ranges.lower()[i] >= 0).isTrue();
            }
        }
    }

    @Test
    void refusesALineAndAProgramBeyondTheLimits() {
        assertRefused(
                () -> Samples.read(folder, "a.lp", "min\n" + " ".repeat(Limits.MAX_PROGRAM_LINE_BYTES + 1)),
                "line 2",
                "16 MiB");
        assertRefused(
                () -> Samples.read(folder, "a.lp", "min\nst\n" + "x>0\n".repeat(Limits.MAX_PROGRAM_ROWS + 1)),
                "1000000 rows");
    }
}
