package admm.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.NodeRoles;
import admm.internal.job.Job;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A result's rounds and exchanges are all that a run waits for, on a network where every message takes one step. */
class RoundTripsTest {
    @TempDir
    Path folder;

    private record Timed(RunOutcome outcome, int hops) {}

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "loss = logistic, target = flag; solver.method=tuned",
                "loss = logistic, target = flag; solver.method=newton",
                "loss = logistic, target = flag; solver.stop=residuals",
                "loss = least-squares, target = real; solver.method=tuned",
                "loss = poisson, target = count, l1 = 8; solver.method=tuned"
            })
    void onACentralizedNetworkLegsCostNoExchange(String model, String override) {
        Timed run = timed(Jobs.read(folder, Jobs.fit(folder, 1, model), override));

        assertThat(run.outcome().exchanges()).isEqualTo(3);
        assertThat(run.hops()).isEqualTo(2 * (run.outcome().rounds() + 3));
    }

    @Test
    void onARingARoundIsOneHopAndEachLegAnExchange() {
        Timed run =
                timed(Jobs.read(folder, Jobs.fit(folder, 1, "loss = logistic, target = flag"), "network.type=ring"));

        assertThat(run.outcome().exchanges()).isGreaterThan(5);
        assertThat(run.hops())
                .isEqualTo(run.outcome().rounds() + 2 * run.outcome().exchanges());
    }

    /** The clock stands still, so no checkpoint is due. */
    private static Timed timed(Job job) {
        Trace trace = new Trace();
        Assignment assignment = Jobs.assign(job, Deployment.oneJvm());
        NodeRoles roles = assignment.roles(assignment.locals().names(), new MemoryStore(), trace, () -> 0);
        List<Envelope> inFlight = new ArrayList<>();
        Outbox outbox = (recipient, message) -> inFlight.add(new Envelope(recipient, message));
        roles.coordinator().receive(new Begin(), outbox);
        int hops = 0;
        for (; trace.finished == null && !inFlight.isEmpty(); hops++) {
            List<Envelope> arriving = List.copyOf(inFlight);
            inFlight.clear();
            arriving.forEach(envelope -> deliver(envelope, roles, outbox));
        }
        assertThat(trace.outcome().status()).isEqualTo(RunStatus.CONVERGED);
        return new Timed(trace.outcome(), hops);
    }

    private static void deliver(Envelope envelope, NodeRoles roles, Outbox outbox) {
        if (envelope.message() instanceof ToAgent message) {
            roles.agents().get(envelope.recipient()).receive(message, outbox);
        } else if (envelope.message() instanceof Contribution message) {
            roles.heads().get(envelope.recipient()).receive(message, outbox);
        } else {
            roles.coordinator().receive((ToCoordinator) envelope.message(), outbox);
        }
    }
}
