package admm.internal.coordinator;

import admm.internal.core.Words;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Stop;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunOutcome;
import java.util.Locale;
import java.util.Optional;

/** Says in words why a run that did not converge is over. */
final class Endings {
    private Endings() {}

    static Ending of(RunOutcome outcome, SolverOptions options, Optional<String> diagnosis) {
        boolean byResiduals = options.stop() == Stop.RESIDUALS;
        String error = Double.isFinite(outcome.error())
                ? String.format(Locale.ROOT, "an estimated error of %.1e", outcome.error())
                : byResiduals ? "residuals that are too large" : "no bound on the error yet";
        String rounds = Words.count(outcome.rounds(), "round");
        return switch (outcome.status()) {
            case CONVERGED ->
                new Ending(
                        Ending.Cause.DONE,
                        "Converged in " + rounds + "."
                                + (byResiduals
                                        ? "\nThe residuals met the tolerance. The error was not estimated, and can be far larger."
                                        : ""));
            case MAX_ROUNDS ->
                new Ending(
                        Ending.Cause.MAX_ROUNDS,
                        "Not converged: solver.max-rounds was reached after " + rounds + ", with " + error + ".\n"
                                + diagnosis.orElse("Raise it, and go on with --resume."));
            case STALLED ->
                new Ending(
                        Ending.Cause.STALLED,
                        String.format(
                                Locale.ROOT,
                                "Not converged: rounding stopped progress at %s, short of solver.tolerance = %.1e.\nStart a new run with a larger tolerance.",
                                error,
                                options.tolerance()));
            case INTERRUPTED ->
                new Ending(Ending.Cause.INTERRUPTED, "Interrupted after " + rounds + ". Go on with --resume.");
            case DIVERGED ->
                new Ending(
                        Ending.Cause.DIVERGED,
                        "Diverged: no solution in sight after " + rounds + ".\n" + diagnosis.orElseThrow());
            case DESCRIBED, FAILED ->
                throw new IllegalArgumentException("a run that " + outcome.status() + " has no outcome");
        };
    }

    static Finished overflowed(int round) {
        return Finished.early(new Ending(
                Ending.Cause.DIVERGED,
                "Diverged: the estimates overflowed by round " + round
                        + ".\nCheck that every cost is convex, and that their sum has a minimum."));
    }
}
