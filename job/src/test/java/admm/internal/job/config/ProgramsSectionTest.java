package admm.internal.job.config;

import static admm.internal.job.Jobs.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Method;
import admm.internal.core.network.Topology;
import admm.internal.job.Job;
import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.job.ProgramFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramsSectionTest {
    private static final String JOB = "programs.files = [north.lp.gz, { name = south, path = \"sub/s.mps\" }]";

    @TempDir
    Path folder;

    private Job job(String... overrides) {
        return new Jobs(folder).job(JOB, overrides);
    }

    @Test
    void namesAgentsByTheirFilesAndTunesByDefault() {
        Job job = job("programs.shared=angle[*]");
        assertThat(job.problem())
                .isEqualTo(new ProblemSpec.Programs(
                        List.of(
                                new ProgramFile("north", folder.resolve("north.lp.gz")),
                                new ProgramFile("south", folder.resolve("sub/s.mps"))),
                        List.of("angle[*]")));
        assertThat(job.solver().method()).isEqualTo(Method.TUNED);
        assertThat(job.averaging()).isEqualTo(Averaging.HEAD);
        assertThat(JobReader.parse(job.config().root().render(), folder.resolve("other/job.conf"), List.of())
                        .problem())
                .isEqualTo(job.problem());
    }

    @Test
    void peersHaveNoHeadAndAreOnlyForPrograms() {
        Job job = job("network.type=peers");
        assertThat(job.topology()).isEqualTo(new Topology.Peers());
        assertThat(job.averaging()).isEqualTo(Averaging.GOSSIP);
        assertRefused(() -> job("network.type=peers", "nodes.a.heads=[1]"), "nodes.a.heads", "no heads");
        assertRefused(() -> job("network.type=peers", "programs=null"), "only for programs");
    }

    @Test
    void theDigestCoversNamesAndSharingButNoPath() {
        assertThat(job("programs.files=[\"x/north.mps\", south.lp]").digest()).isEqualTo(job().digest());
        assertThat(Stream.of(
                                job(),
                                job("programs.files=[north.lp, west.lp]"),
                                job("programs.shared=x"),
                                job("network.type=peers"))
                        .map(Job::problemDigest))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            programs.files=[a.lp]                             | each of 2 to
            programs.files=[a.lp, A.mps]                      | two agents would be named
            programs.files=[a.lp, {name="../b", path=b.lp}]   | without slashes
            programs.shared=[]                                | one or more names
            programs.share=x                                  | Did you mean
            data.file=a.csv                                   | cannot stand beside programs
            network.type=ring                                 | centralized or peers
            network.file=absent.csv                           | centralized or peers
            network.averaging=gossip                          | peers for none
            solver.metric=full                                | its own curvature
            solver.pooled-share=1                             | its own curvature
            solver.start=random                               | inside its own constraints
            """)
    void refusesWhatCannotApply(String override, String words) {
        assertRefused(() -> job(override), words);
    }
}
