package admm.internal.job.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A synthetic table, written by an independent CSV library in a random dialect, must read back exactly. */
class DialectTest {
    private static final List<String> TOWNS = List.of("Zürich", "New York", "a,b;c", "say \"hi\"", "two\nlines");
    private static final List<List<String>> ANSWERS =
            List.of(List.of("0", "1"), List.of("no", "yes"), List.of("FALSE", "TRUE"), List.of("no", "Yes"));

    private record Row(int y, BigDecimal income, BigDecimal dose, int town) {}

    @Test
    void everyDialectReadsBackTheSame(@TempDir Path folder) throws IOException {
        Jobs jobs = new Jobs(folder);
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            // A few tables span several blocks.
            List<Row> rows = Stream.generate(() -> row(random))
                    .limit(seed % 100 == 0 ? 30_000 : 80)
                    .toList();
            jobs.write("north.csv", save(rows.subList(0, 40), random))
                    .write("south.csv", save(rows.subList(40, rows.size()), random));
            ProblemSpec.Fit fit = jobs.fit("data.files = [north.csv, south.csv]\n"
                    + "model { loss = logistic, target = y, features = [net_income, dose, town] }");
            assertThatCode(() -> assertSame(rows, Jobs.agree(fit)))
                    .as("seed %d", seed)
                    .doesNotThrowAnyException();
        }
    }

    private static void assertSame(List<Row> rows, Jobs.Agreed read) {
        assertThat(read.target()).isEqualTo(rows.stream().mapToDouble(Row::y).toArray());
        assertThat(read.feature("net_income"))
                .isEqualTo(rows.stream()
                        .mapToDouble(row -> row.income().doubleValue())
                        .toArray());
        assertThat(read.feature("dose"))
                .isEqualTo(rows.stream()
                        .mapToDouble(row -> row.dose().doubleValue())
                        .toArray());
        assertThat(read.schema().design().terms().get(2).levels()).containsExactlyInAnyOrderElementsOf(TOWNS);
        assertThat(read.feature("town=Zürich"))
                .isEqualTo(rows.stream()
                        .mapToDouble(row -> row.town() == 0 ? 1 : 0)
                        .toArray());
    }

    private static Row row(Random random) {
        return new Row(
                random.nextInt(2),
                BigDecimal.valueOf(random.nextInt(1_000_000_000), 2),
                BigDecimal.valueOf(random.nextInt(8000) - 4000, 3),
                random.nextInt(TOWNS.size()));
    }

    private static byte[] save(List<Row> rows, Random random) throws IOException {
        char separator = pick(random, List.of(',', ';', '\t', '|', ' '));
        boolean comma = random.nextBoolean();
        String group = pick(random, List.of("", "", comma ? "." : ",", "\u00a0", "'"));
        List<String> answers = pick(random, ANSWERS);
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));
        Collections.shuffle(order, random);
        String padding = separator != ' ' && random.nextInt(4) == 0 ? " " : "";
        boolean trailing = separator != ' ' && random.nextInt(4) == 0;
        Function<List<String>, List<String>> arrange = cells -> Stream.concat(
                        order.stream().map(c -> padding + cells.get(c) + padding),
                        trailing ? Stream.of("") : Stream.of())
                .toList();

        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .quoteStrategy(pick(random, List.of(QuoteStrategies.REQUIRED, QuoteStrategies.ALWAYS)))
                .lineDelimiter(pick(random, List.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR)))
                .build(text)) {
            if (random.nextBoolean()) {
                csv.writeRecord("Survey of y, by dose; 2024").writeRecord("").writeRecord("Year", "2024");
            }
            csv.writeRecord(arrange.apply(pick(
                    random,
                    List.of(
                            List.of("y", "net_income", "dose", "town", "note"),
                            List.of("Y", "Net Income", "DOSE", "Town", "Note")))));
            for (Row row : rows) {
                csv.writeRecord(arrange.apply(List.of(
                        answers.get(row.y()),
                        number(row.income(), comma, group),
                        number(row.dose(), comma, group),
                        TOWNS.get(row.town()),
                        pick(random, TOWNS))));
                if (random.nextInt(30) == 0) {
                    csv.writeRecord(Collections.nCopies(1 + random.nextInt(5), ""));
                }
            }
        }
        return encode(text.toString(), random);
    }

    private static String number(BigDecimal value, boolean comma, String group) {
        String[] parts = value.toPlainString().split("\\.", 2);
        return parts[0].replaceAll("(?<=\\d)(?=(\\d{3})+$)", group) + (comma ? "," : ".") + parts[1];
    }

    private static byte[] encode(String text, Random random) throws IOException {
        String charset = pick(random, List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        String bom = charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = random.nextInt(4) == 0 ? new GZIPOutputStream(bytes) : bytes) {
            out.write((bom + text).getBytes(Charset.forName(charset)));
        }
        return bytes.toByteArray();
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
