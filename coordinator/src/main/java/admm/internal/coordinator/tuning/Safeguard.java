package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.event.RoundRecord;
import org.jspecify.annotations.Nullable;

/**
 * Keeps retuning from feeding on itself. Penalties that are made where the estimates have strayed can throw them further,
 * and so on. Once the estimates stray the safeguard engages for good: from then on curvature is taken only at a common
 * point that has the least pooled objective so far, so stray estimates have no say in it.
 *
 * @param least the objective at {@code best}; infinite until a point within the bounds has been seen
 * @param primalCeiling with {@code objectiveCeiling}, beyond which the estimates have strayed; NaN before the first look
 */
public record Safeguard(double[] best, double least, double primalCeiling, double objectiveCeiling, boolean isEngaged) {
    /** The growth of the disagreement, over that of the first leg, at which the estimates have strayed. */
    private static final double SPREADING = 4;

    /** Objectives that differ by this share are equal. */
    private static final double ROUNDING = 1e-12;

    static Safeguard from(double[] origin) {
        return new Safeguard(origin, Double.POSITIVE_INFINITY, Double.NaN, Double.NaN, false);
    }

    /** Whether no point before this one was better. */
    boolean accepts(PooledEvaluation candidate) {
        double value = candidate.objective();
        return Double.isFinite(value) && !(value > least + ROUNDING * Math.abs(least));
    }

    /** With the candidate as its best point, if it accepts that. */
    Safeguard considering(PooledEvaluation candidate, @Nullable Nonsmooth term) {
        if (!accepts(candidate)) {
            return this;
        }
        double value = term == null || term.allows(candidate.point()) ? candidate.objective() : least;
        return new Safeguard(candidate.point(), value, primalCeiling, objectiveCeiling, isEngaged);
    }

    /** The first leg sets the ceilings. */
    Safeguard withCeilings(Leg leg) {
        if (!Double.isNaN(primalCeiling)) {
            return this;
        }
        double disagreement = leg.rounds().stream()
                .mapToDouble(RoundRecord::primalResidual)
                .max()
                .orElseThrow();
        return new Safeguard(
                best,
                least,
                SPREADING * disagreement,
                Math.max(least, leg.rounds().get(0).objective()),
                isEngaged);
    }

    /** Whether a leg has ended worse than the run began. */
    boolean hasStrayed(Leg leg) {
        return leg.last().primalResidual() > primalCeiling || leg.last().objective() > objectiveCeiling;
    }

    Safeguard forOtherCosts(PooledEvaluation there, @Nullable Nonsmooth term) {
        return new Safeguard(there.point(), Double.POSITIVE_INFINITY, Double.NaN, Double.NaN, isEngaged)
                .considering(there, term);
    }

    Safeguard engaged() {
        return new Safeguard(best, least, primalCeiling, objectiveCeiling, true);
    }
}
