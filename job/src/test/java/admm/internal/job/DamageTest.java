package admm.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Vectors;
import admm.internal.job.config.JobReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file is read or refused as bad input. It never ends in another exception, a hang or a NaN. */
@Timeout(120)
class DamageTest {
    private static final int TRIALS = 400;
    private static final byte[] TELLING = "\"\"\n\n\r,,;\t .-e9#:{}[]=$?\\\0".getBytes(StandardCharsets.US_ASCII);
    private static final String TABLE =
            "y,a,\"b c\",w,site\n1,2.5,x,1,n\n0,-3e2,\"y\",2,s\n3,NA,x,1,n\n2,\"1,004.5\",y,1,n\n5,7,x,3,s\n";
    private static final String FIT = """
            data { file = "t.csv", split-by = site, missing = ["-"] }
            model { loss = poisson, target = y, weight = w, levels { "b c" = [y, x] }, lower { a = -1 } }
            network { type = random-geometric, radius = 0.9 }
            solver { rho = auto, start = random, seed = 3 }
            nodes { a { address = "a:1", coordinator = true, agents = [n, s], heads = [1], tls = c } }
            run.wait-for-node = 5s
            """;
    private static final String COSTS = """
            costs { agents = 3, type = quadratic, hessian = [[2, 1], [1, 2]], center = [0, { uniform = [1, 2] }] }
            network.clusters = [[1, 2], [2, 3]]
            """;

    private Jobs jobs;

    @BeforeEach
    void start(@TempDir Path folder) {
        jobs = new Jobs(folder).write("t.csv", TABLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {FIT, COSTS})
    void jobs(String job) {
        damage("job.conf", job.getBytes(StandardCharsets.UTF_8), () -> {
            if (JobReader.read(jobs.folder().resolve("job.conf"), List.of()).problem() instanceof ProblemSpec.Fit fit) {
                encode(fit);
            }
        });
    }

    @Test
    void tables() throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(TABLE.getBytes(StandardCharsets.UTF_8));
        }
        ProblemSpec.Fit fit = jobs.fit(FIT);
        damage("t.csv", TABLE.getBytes(StandardCharsets.UTF_8), () -> encode(fit));
        damage("t.csv", TABLE.getBytes(StandardCharsets.UTF_16), () -> encode(fit));
        damage("t.csv", zipped.toByteArray(), () -> encode(fit));
        ProblemSpec.Fit headless =
                jobs.fit("data { file = t.csv, agents = 2, columns = [y, a] }, model { loss = logistic, target = y }");
        damage("t.csv", "1 2,5\n0 3\n1 4\n0 ?\n".getBytes(StandardCharsets.UTF_8), () -> encode(headless));
    }

    @Test
    void libsvm() {
        ProblemSpec.Fit fit =
                jobs.fit("data { file = t.csv, format = libsvm, agents = 2 }, model { loss = logistic, l2 = 1 }");
        damage(
                "t.csv",
                "+1 1:0.5 3:2 # first\n-1 qid:4 2:1e-3\n1\n-1 3:1 1:4\n".getBytes(StandardCharsets.UTF_8),
                () -> encode(fit));
    }

    private static void encode(ProblemSpec.Fit fit) {
        Jobs.Agreed agreed = Jobs.agree(fit);
        assertThat(Vectors.isFinite(agreed.target())).isTrue();
        assertThat(Vectors.isFinite(
                        agreed.schema().scaling().toWorking(agreed.schema().start())))
                .isTrue();
    }

    private void damage(String name, byte[] intact, Runnable reading) {
        jobs.write(name, intact);
        reading.run();
        int refused = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] bytes = intact;
            for (int faults = 1 + random.nextInt(3); faults > 0 && bytes.length > 0; faults--) {
                bytes = damaged(bytes, random);
            }
            jobs.write(name, bytes);
            try {
                reading.run();
            } catch (BadInputException e) {
                assertThat(e.getMessage())
                        .as("seed %d", seed)
                        .doesNotContain("Exception")
                        .hasSizeBetween(20, 900);
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + new String(bytes, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).isGreaterThan(TRIALS / 10);
    }

    /** Replaces a stretch of the bytes by nothing, by one byte, or by another stretch. */
    private static byte[] damaged(byte[] bytes, SplittableRandom random) {
        int from = random.nextInt(bytes.length);
        int to = random.nextInt(10) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(4));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, from);
        int other = random.nextInt(bytes.length);
        switch (random.nextInt(5)) {
            case 0 -> out.write(random.nextInt(256));
            case 1 -> out.write(bytes, other, Math.min(bytes.length - other, random.nextInt(12)));
            case 2, 3 -> out.write(TELLING[random.nextInt(TELLING.length)]);
            default -> {}
        }
        out.write(bytes, to, bytes.length - to);
        return out.toByteArray();
    }
}
