package admm.internal.transport.dial;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** One call as a node would make it. It joins no job, so it does not disturb a node that runs under the same name. */
public final class TrialDial implements ConnectionHandler {
    private final CompletableFuture<Optional<DialFailure>> outcome = new CompletableFuture<>();

    private TrialDial() {}

    /** Empty if the call is let in. */
    public static Optional<DialFailure> failureOf(Identity own, DialTarget target) {
        TrialDial trial = new TrialDial();
        try (Connections connections = Connections.start(own, trial)) {
            connections.dial(target);
            return trial.outcome.join();
        }
    }

    @Override
    public void opened(Connection connection) {
        outcome.complete(Optional.empty());
    }

    @Override
    public void dialFailed(DialFailure failure) {
        outcome.complete(Optional.of(failure));
    }

    @Override
    public void received(Connection connection, byte[] message) {}

    @Override
    public void closed(Connection connection, String reason) {}
}
