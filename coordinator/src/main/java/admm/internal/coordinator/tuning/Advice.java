package admm.internal.coordinator.tuning;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.Rounds;
import admm.internal.core.tuning.Tuner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Warnings about settings that will cost many rounds, given before those rounds are spent. */
public final class Advice {
    private static final int MANY_ROUNDS = 200;
    private static final int MANY_TIMES = 5;

    private Advice() {}

    public static List<String> on(RunPlan plan, Penalties penalties, Curvature curvature) {
        int[] pinned = plan.formulation().pinned(plan.origin());
        SolverOptions options = plan.options();
        long rounds = roundsOf(penalties, options);
        List<String> advice = new ArrayList<>();
        if (rounds > MANY_ROUNDS && options.rho().isPresent()) {
            Tuner tuner = new Tuner(
                    plan.network(),
                    plan.formulation(),
                    options.with(OptionalDouble.empty(), options.relaxation()),
                    Budget.ONLINE);
            Penalties best = tuner.tune(curvature, pinned, null);
            long fewest = roundsOf(best, options);
            if (fewest > 0 && rounds / MANY_TIMES >= fewest) {
                advice.add(String.format(
                        Locale.ROOT,
                        "solver.rho = %.4g needs about %,d rounds. solver.rho = auto would take %.4g and need about %,d.",
                        penalties.settings().rho(),
                        rounds,
                        best.settings().rho(),
                        fewest));
            }
        }
        if (rounds > options.maxRounds()) {
            advice.add(String.format(
                    Locale.ROOT,
                    "The predicted rate needs about %,d rounds, and solver.max-rounds is %,d.%s",
                    rounds,
                    options.maxRounds(),
                    options.method() == Method.PAPER && rounds > MANY_ROUNDS
                            ? " solver.method = tuned may need far fewer."
                            : ""));
        }
        return advice;
    }

    /** 0 where there is no prediction. */
    private static long roundsOf(Penalties penalties, SolverOptions options) {
        LinearRate rate = penalties.rate();
        return rate == null ? 0 : Rounds.toShrink(1 / options.tolerance(), rate.alpha());
    }
}
