package admm.internal.engine;

import admm.internal.job.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real roles, with messages delivered in the order of sending. The transcripts are meant to be read. */
class TranscriptTest {
    /** x* = 3. With ρ = 2 the first prox steps go to half of each center, and the head sends back their mean.
     * The coordinator closes the second round, which ends the leg. */
    private static final String THREE_AGENTS = """
            costs = [
              { type = quadratic, hessian = 2, center = 0 }
              { type = quadratic, hessian = 2, center = 3 }
              { type = quadratic, hessian = 2, center = 6 }
            ]
            solver.rho = 2
            """;

    @TempDir
    Path folder;

    private final MemoryStore disk = new MemoryStore();

    @Test
    void aRound() throws IOException {
        Golden.assertMatches(
                "transcripts/round.txt", Transcript.of(Jobs.read(folder, THREE_AGENTS, "solver.max-rounds=2"), disk));
    }

    @Test
    void aRetune() throws IOException {
        Files.writeString(folder.resolve("rows.csv"), "dose,count\n0,1\n1,2\n3,20\n0,2\n2,6\n3,25\n");
        Job job = Jobs.read(
                folder,
                "data { file = rows.csv, agents = 2 }\nmodel { loss = poisson, target = count }",
                "solver.max-rounds=3");
        Golden.assertMatches("transcripts/retune.txt", Transcript.of(job, disk));
    }

    @Test
    void aRecovery() throws IOException {
        Transcript.of(Jobs.read(folder, THREE_AGENTS, "solver.max-rounds=4"), disk);
        Golden.assertMatches(
                "transcripts/recovery.txt",
                Transcript.of(Jobs.read(folder, THREE_AGENTS, "solver.max-rounds=5"), disk));
    }
}
