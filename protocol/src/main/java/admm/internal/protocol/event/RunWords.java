package admm.internal.protocol.event;

import admm.internal.core.Words;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Settings;
import admm.internal.protocol.problem.Summary;
import java.util.OptionalDouble;

/** How settings, predictions and verdicts read, the same in the log, the result and the report. */
public final class RunWords {
    public static final String EXTENDED = " (by the theorem's extension to constraints and l1)";

    public static final String NEWTON_HAS_NO_RATE =
            "Newton's rounds have no α, as they end faster than at any linear rate.";

    private RunWords() {}

    public static String settings(Settings settings) {
        if (settings.method() == Method.NEWTON) {
            return "Newton's rounds";
        }
        return settings.method() == Method.PAPER
                ? Words.format("the paper's algorithm, ρ = %.6g", settings.rho())
                : Words.format(
                        "tuned, %s metric, ρ = %.3g, θ = %.3g%s",
                        Words.of(settings.metric()),
                        settings.rho(),
                        settings.relaxation(),
                        settings.pooledShare() == Settings.USUAL_POOLED_SHARE
                                ? ""
                                : Words.format(", pooled share %.3g", settings.pooledShare()));
    }

    public static String prediction(Prediction prediction) {
        return (prediction.offline() ? "offline" : "online") + " α = " + Words.rate(prediction.alpha())
                + (prediction.certified() ? "" : " (uncertified)")
                + (prediction.extended() ? EXTENDED : "");
    }

    public static String verdict(RunOutcome outcome) {
        Prediction prediction = outcome.prediction();
        OptionalDouble observed = outcome.observedRate();
        String seen = observed.isPresent() ? Words.rate(observed.getAsDouble()) : "unknown";
        if (outcome.summary() instanceof Summary.WithoutRate none) {
            return none.reason();
        }
        if (outcome.method() == Method.NEWTON) {
            return NEWTON_HAS_NO_RATE;
        }
        if (prediction == null) {
            return "The observed rate is " + seen
                    + ". There is no α to compare it with: that needs a unique minimizer, every agent's full Hessian, and a network within the budget of work.";
        }
        String alpha = prediction(prediction);
        return switch (outcome.verdict()) {
            case MATCHES -> "At " + seen + ", the observed rate matches the " + alpha;
            case FASTER -> "At " + seen + ", the observed rate is faster than the " + alpha;
            case SLOWER -> "At " + seen + ", the observed rate is slower than the " + alpha;
            case TOO_FEW_ROUNDS, NO_PREDICTION ->
                "The rate cannot be judged from %s: observed %s, against the %s"
                        .formatted(Words.count(outcome.usableRounds(), "usable round"), seen, alpha);
        };
    }
}
