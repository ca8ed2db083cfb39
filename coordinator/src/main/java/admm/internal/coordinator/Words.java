package admm.internal.coordinator;

import admm.internal.core.solver.Method;
import admm.internal.core.solver.Settings;
import java.util.Locale;
import java.util.OptionalDouble;

/** How figures and verdicts read, the same in the log, the result and the report. */
public final class Words {
    private Words() {}

    /** MAX_ROUNDS as max-rounds. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** With enough digits to tell a rate near 1 from 1. */
    public static String rate(double rate) {
        int digits = rate < 1 ? (int) Math.min(15, Math.max(4, Math.ceil(-Math.log10(1 - rate)) + 2)) : 4;
        return format("%." + digits + "f", rate);
    }

    public static String settings(Settings settings) {
        return settings.method() == Method.PAPER
                ? format("the paper's algorithm, ρ = %.6g", settings.rho())
                : format(
                        "tuned, %s metric, ρ = %.3g, θ = %.3g%s",
                        of(settings.metric()),
                        settings.rho(),
                        settings.relaxation(),
                        settings.pooledShare() == Settings.USUAL_POOLED_SHARE
                                ? ""
                                : format(", pooled share %.3g", settings.pooledShare()));
    }

    public static String prediction(Prediction prediction) {
        return (prediction.offline() ? "offline" : "online") + " α = " + rate(prediction.alpha())
                + (prediction.certified() ? "" : " (uncertified)")
                + (prediction.extended() ? " (by the theorem's extension to l1 and bounds)" : "");
    }

    public static String verdict(Outcome outcome) {
        Prediction prediction = outcome.prediction();
        OptionalDouble observed = outcome.observedRate();
        String seen = observed.isPresent() ? rate(observed.getAsDouble()) : "unknown";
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
                        .formatted(count(outcome.usableRounds(), "usable round"), seen, alpha);
        };
    }

    /** Keeps a name from a user's file from forging lines or steering a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(point -> shown.appendCodePoint(Character.isISOControl(point) ? '\uFFFD' : point));
        return shown.toString();
    }
}
