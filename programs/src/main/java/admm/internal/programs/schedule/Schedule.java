package admm.internal.programs.schedule;

import admm.internal.programs.iteration.RoundSettings;
import admm.internal.programs.prox.Magnitudes;
import admm.internal.programs.sharing.Sharing;
import java.util.List;

/**
 * The settings of a run of programs, leg after leg.
 *
 * <p>ρ follows ‖g‖ / ‖x‖, and each agent's penalty follows its own curvature within a range around ρ. A run that takes long
 * narrows that range, and at last freezes its penalties. From then on it is plain ADMM, whose convergence is sure.
 *
 * @param legs those that are over
 * @param unit ‖g‖ / ‖x‖ in working units, as far as it has been followed
 * @param rho the same unless the user gave it, or the method is the paper's and takes it in the user's units
 * @param heldLegs since μ last fell
 */
public record Schedule(
        Phase phase,
        int legs,
        int firstRound,
        BarrierSchedule barrier,
        double unit,
        double rho,
        double range,
        double widest,
        int heldLegs) {
    /** Penalties that start too stiff throw the multipliers, which costs more rounds than growing does. */
    private static final double FIRST_SHARE = 1e-2;

    /** ρ moves when it is off by the first factor, and by at most the second. */
    private static final double OFF = 2;

    private static final double MOST_MOVE = 3;

    /** ρ stops at this many times what the costs explain, so that the multipliers of an infeasible job settle on their direction. */
    private static final double MOST_FORCE = 1e9;

    /** The range grows tenfold whenever μ has stood for this many legs, up to where a penalty's digits run out. */
    private static final int WIDENING_LEGS = 6;

    private static final double WIDEST = 1e6;

    /** Rounding grows with the range, so near the end that is at most this many times the error, and at least the other. */
    private static final double RANGE_PER_ERROR = 1e14;

    private static final double NARROWEST = 1e4;

    /** After these many legs the range is that of peers, and after those the penalties are final. */
    private static final int STEADY_LEGS = 200;

    private static final int FROZEN_LEGS = 300;

    /** Frozen legs have this many rounds. */
    private static final int LONG_LEG = 25;

    /** After a warm start, μ is this share of a usual variable's cost times the relative residual. */
    private static final double WARM_SHARE = 1e-3;

    public enum Phase {
        /** A warm start's first round takes no step, and only measures how far the solution has moved. */
        PROBE,
        SETTLE,
        ADAPT,
        FROZEN
    }

    public static Schedule cold(Regime regime, Sharing sharing) {
        Magnitudes sizes = sharing.magnitudes();
        BarrierSchedule barrier = regime.kind() == Regime.Kind.PAPER
                ? BarrierSchedule.exact(sizes, regime.tolerance())
                : BarrierSchedule.cold(sizes);
        return first(regime, sharing, Phase.ADAPT, barrier, FIRST_SHARE * sizes.slope() / sizes.length());
    }

    /** From an earlier solution, and by agent its multipliers. */
    public static Schedule warm(Regime regime, Sharing sharing, double[] start, List<double[]> multipliers) {
        double ratio = Optimality.rootMeanSquare(multipliers) / Optimality.rootMeanSquare(List.of(start));
        Magnitudes sizes = sharing.magnitudes();
        double usual = sizes.slope() / sizes.length();
        return first(
                regime,
                sharing,
                regime.kind() == Regime.Kind.PAPER ? Phase.ADAPT : Phase.PROBE,
                BarrierSchedule.exact(sizes, regime.tolerance()),
                ratio > 0 && Double.isFinite(ratio) ? Math.max(ratio, usual / WIDEST) : usual);
    }

    private static Schedule first(Regime regime, Sharing sharing, Phase phase, BarrierSchedule barrier, double unit) {
        double scale = regime.kind() == Regime.Kind.PAPER ? sharing.usualScale() : 1;
        return new Schedule(
                phase,
                0,
                1,
                barrier,
                unit,
                regime.rho().orElse(unit * scale * scale),
                regime.kind().range,
                regime.kind().range,
                0);
    }

    public int lastRound(Regime regime) {
        return firstRound
                - 1
                + switch (phase) {
                    case PROBE -> 1;
                    case SETTLE, ADAPT -> regime.kind().legRounds;
                    case FROZEN -> LONG_LEG;
                };
    }

    public RoundSettings settings(Regime regime) {
        RoundSettings.Penalty penalty = regime.kind() == Regime.Kind.PAPER
                ? RoundSettings.Penalty.SCALAR
                : switch (phase) {
                    case PROBE, FROZEN -> RoundSettings.Penalty.KEEP;
                    case SETTLE -> RoundSettings.Penalty.SETTLE;
                    case ADAPT -> RoundSettings.Penalty.FOLLOW;
                };
        return new RoundSettings(
                barrier.barrier(unit), penalty, rho, range, phase == Phase.PROBE ? 0 : regime.step(), firstRound);
    }

    public Schedule after(Regime regime, Optimality now) {
        int next = lastRound(regime) + 1;
        if (phase == Phase.PROBE) {
            return new Schedule(
                    Phase.SETTLE, legs + 1, next, barrier.with(warmWeight(regime, now)), unit, rho, range, widest, 0);
        }
        boolean isPaper = regime.kind() == Regime.Kind.PAPER;
        BarrierSchedule lower = barrier.after(now, regime.tolerance());
        double nextUnit = follow(unit, Math.min(now.ratio(), MOST_FORCE * now.costForce() / now.sharedLength()));
        if (legs + 1 >= FROZEN_LEGS) {
            return new Schedule(Phase.FROZEN, legs + 1, next, lower, nextUnit, rho, range, widest, 0);
        }
        int held = lower.weight() < barrier.weight() || now.residual() < barrier.weight() ? 0 : heldLegs + 1;
        boolean isClose = regime.kind() == Regime.Kind.CENTRALIZED && legs < STEADY_LEGS;
        double wider = held > 0 && held % WIDENING_LEGS == 0 ? Math.min(WIDEST, 10 * widest) : widest;
        double cancellation = Math.max(
                1, now.gradientSize() * now.estimateSize() * now.sharing().size() / now.objectiveSize());
        double nextRange = isClose
                ? Math.min(wider, Math.max(NARROWEST, RANGE_PER_ERROR * now.error() / cancellation))
                : Regime.Kind.PEERS.range;
        return new Schedule(
                Phase.ADAPT,
                legs + 1,
                next,
                lower,
                nextUnit,
                regime.rho().orElse(isPaper ? follow(rho, now.ratioForUser()) : nextUnit),
                nextRange,
                wider,
                held);
    }

    private double warmWeight(Regime regime, Optimality now) {
        double moved = Math.sqrt(now.residual() / rho)
                / Math.max(now.estimateSize(), now.sharing().magnitudes().length());
        double usual = now.objectiveSize() / now.sharing().magnitudes().inequalities();
        return Math.max(barrier.floor(now, regime.tolerance()), WARM_SHARE * Math.min(1, moved) * usual);
    }

    private static double follow(double value, double wanted) {
        boolean isOff = wanted > OFF * value || (wanted > 0 && wanted < value / OFF);
        return isOff && Double.isFinite(wanted)
                ? Math.max(value / MOST_MOVE, Math.min(value * MOST_MOVE, wanted))
                : value;
    }

    /** Whether the leg that ended in {@code now} and the next one are steps of one linear iteration, as far as the settings go. */
    public boolean continuesInto(Schedule next, Regime regime, Optimality now) {
        boolean sameScalar = regime.kind() != Regime.Kind.PAPER || next.rho == rho;
        return phase != Phase.PROBE
                && sameScalar
                && !now.figures().hasMovedPenalty()
                && barrier.isAtFloor(now, regime.tolerance());
    }
}
