package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.iteration.Settings;
import admm.internal.core.tuning.Analysis;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.RateFile;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.event.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks in which most agents have no cost of their own, and only pass estimates on. */
class RelayTest {
    @TempDir
    Path folder;

    /** Every {@code period}-th agent has a cost. */
    private Job job(String network, int agents, int period, String... overrides) {
        String costs = IntStream.range(0, agents)
                .mapToObj(n -> "{ type = quadratic, hessian = %s, center = [%d, 2] }"
                        .formatted(n % period == 0 ? "[[3, 0.5], [0.5, " + (1 + n % 3) + "]]" : "0", n + 1))
                .collect(Collectors.joining("\n"));
        return Jobs.read(
                folder, "costs = [" + costs + "]\nnetwork { " + network + " }\nsolver.method = tuned", overrides);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "type = path; 12; 12",
                "type = path; 12; 11",
                "type = ring; 16; 8",
                "type = grid, columns = 4; 16; 16",
                "type = centralized; 20; 20",
                "type = complete; 8; 8",
                "type = random-geometric, radius = 0.4; 20; 10"
            })
    void theTunedMethodIsNotSlowerThanThePapers(String network, int agents, int period) {
        RunOutcome tuned = Jobs.runCalmly(job(network, agents, period)).outcome();
        RunOutcome paper = Jobs.runCalmly(job(network, agents, period, "solver.method=paper"))
                .outcome();
        assertThat(tuned.status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(tuned.rounds()).isLessThanOrEqualTo(paper.rounds());
    }

    @Test
    void aGivenRhoKeepsTheUsualShare() {
        Job job = job("type = path", 12, 12, "solver.rho=2");
        assertThat(PooledProblem.of(job, plugin -> null)
                        .analyse(job.solver())
                        .penalties()
                        .settings()
                        .pooledShare())
                .isEqualTo(Settings.USUAL_POOLED_SHARE);
    }

    @Test
    void aRateFileCarriesItsShareIntoTheRun() throws IOException {
        Job job = job("type = path", 12, 12);
        PooledProblem whole = PooledProblem.of(job, plugin -> null);
        Analysis analysis = whole.analyse(job.solver());
        Settings best = analysis.penalties().settings();
        assertThat(best.pooledShare()).isGreaterThan(Settings.USUAL_POOLED_SHARE);
        Path file = Files.writeString(
                folder.resolve("rate.json"),
                RateFile.document(job, whole, analysis).toString());

        RateFile rate = RateFile.read(file, job);
        LocalProblems locals = LocalProblems.read(job, Deployment.oneJvm(), plugin -> null);
        RunOutcome outcome = Jobs.runActors(
                        Assignment.of(job, Deployment.oneJvm(), locals, rate.options(), rate.rate()))
                .outcome();
        assertThat(outcome.verdict()).isEqualTo(Verdict.MATCHES);

        Job withRhoAlone = job("type = path", 12, 12, "solver.rho=" + best.rho());
        assertThatThrownBy(() -> RateFile.read(file, withRhoAlone)).hasMessageContaining("solver.pooled-share");
    }
}
