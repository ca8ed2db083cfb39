package admm.internal.job.data;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.job.Job;
import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.job.text.Csv;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSplitterTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            data { file = t.csv, split-by = site }, model { loss = poisson, target = y, features = [b, a], exposure = t, weight = t }
            data { file = t.csv, agents = 3 }, model { loss = logistic, target = y, negative = [0], categorical = [t], features = [a, t, site] }
            data { file = s.txt, agents = 2, format = libsvm }, model { loss = least-squares, l2 = 1 }
            """)
    void theSplitFilesGiveTheSameBits(String text, @TempDir Path folder) throws IOException {
        Jobs jobs = new Jobs(folder).write("t.csv", """
                        site;secret;y;a;b;t
                        ../N;hidden;1;0,1;=1+1;1,5
                        n;hidden;0;1,0000000000000002e-7;"x""y";2
                        ../N;hidden;2;;-z;2
                        n;hidden;3;-0,0;-z;1,5
                        ../N;hidden;0;1.234,5;-z;2
                        """).write("s.txt", "0.1 0:1 5:0\n2 2:1e-9\n3 1:7\n");
        Job job = jobs.job(text);
        ProblemSpec.Fit fit = (ProblemSpec.Fit) job.problem();
        Split split = DataSplitter.split(fit, folder.resolve("split"));
        Config deployed = job.config().withValue("data", split.data().root());

        Jobs.Agreed before = Jobs.agree(fit);
        Jobs.Agreed after = Jobs.agree(jobs.fit(deployed.root().render(ConfigRenderOptions.concise())));
        assertThat(split.names()).isEqualTo(before.sites().names());
        assertThat(after.digests()).isEqualTo(before.digests());
        assertThat(after.schema()).usingRecursiveComparison().isEqualTo(before.schema());
        for (Path file : split.files()) {
            assertThat(file).hasParent(folder.resolve("split"));
            assertThat(Files.readString(file)).doesNotContain("hidden", "\"=");
        }
        Jobs.assertRefused(() -> DataSplitter.split(fit, folder.resolve("split")), "exists");
    }

    @Test
    void textStaysTextInASpreadsheet() {
        assertThat(Stream.of("=SUM(A1)", "@x", "-1.5", "a\"b").map(Csv::text))
                .containsExactly("\"'=SUM(A1)\"", "\"'@x\"", "\"-1.5\"", "\"a\"\"b\"");
    }
}
