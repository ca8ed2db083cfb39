package admm.internal.programs.schedule;

import admm.internal.programs.iteration.Figures;
import admm.internal.programs.prox.Barrier;
import admm.internal.programs.prox.Magnitudes;

/**
 * Lowers the barrier's weight μ whenever the agents are near its central path.
 *
 * @param length the size of variables up to which the ridge is negligible
 * @param force the size of multipliers up to which the shift is negligible
 * @param depth the share of the usual floor that μ may fall to
 * @param rises how often a failed prox step has raised μ
 * @param best the error that has yet to be halved, for the last {@code idleLegs}
 */
public record BarrierSchedule(
        double weight, double length, double force, double depth, int rises, double best, int idleLegs) {
    /** A cold run starts at this share of a usual variable's cost. */
    private static final double FIRST = 0.1;

    /** Near 1 − t, so that the estimates keep up with the path. */
    private static final double FALL = 0.3;

    /** The shift and the ridge weigh this share of the barrier itself. */
    private static final double FAINT = 1e-2;

    /** At its floor the barrier's error is this share of the tolerance. */
    private static final double FLOOR = 1e-2;

    /** Where minimizers tie, the barrier draws the estimates along them. If that keeps a run idle, the floor gives way. */
    private static final int PATIENCE = 4;

    private static final double DEEPEST = 1e-4;

    /** Parts of the gap above this many times the barrier's own show that the length or the force is too small. */
    private static final double DOMINANT = 3;

    /** The multipliers of an infeasible job grow without bound. μ keeps this share of the residual, so that slacks stay above rounding. */
    private static final double LEAST_SHARE = 1e-9;

    private static final double RUNAWAY = 1e3;

    private static final int MAX_RISES = 8;
    private static final double RISE = 100;

    static BarrierSchedule cold(Magnitudes sizes) {
        return new BarrierSchedule(
                FIRST * sizes.length() * sizes.slope(), sizes.longest(), sizes.slope(), 1, 0, Double.MAX_VALUE, 0);
    }

    /** So low from the start that the prox steps are those of the programs themselves. */
    static BarrierSchedule exact(Magnitudes sizes, double tolerance) {
        BarrierSchedule cold = cold(sizes);
        return cold.with(cold.weight * FLOOR * FLOOR * tolerance);
    }

    Barrier barrier(double unit) {
        return new Barrier(weight, FAINT * weight / force, FAINT * weight / length / length, unit);
    }

    BarrierSchedule with(double otherWeight) {
        return new BarrierSchedule(otherWeight, length, force, depth, rises, best, idleLegs);
    }

    BarrierSchedule after(Optimality now, double tolerance) {
        BarrierSchedule next = widened(now).watching(now, tolerance);
        double highest = cold(now.sharing().magnitudes()).weight;
        if (now.figures().isInexact() && rises < MAX_RISES && weight < highest) {
            double raised = Math.min(highest, Math.max(RISE * weight, now.residual()));
            return new BarrierSchedule(raised, next.length, next.force, next.depth, rises + 1, Double.MAX_VALUE, 0);
        }
        double growth = LEAST_SHARE * now.residual() / weight;
        if (growth > 1 && now.largestGradient() > RUNAWAY * now.costForce()) {
            return new BarrierSchedule(
                    weight * growth,
                    next.length * Math.sqrt(growth),
                    next.force * growth,
                    next.depth,
                    rises,
                    next.best,
                    next.idleLegs);
        }
        return now.residual() < weight
                ? next.with(Math.max(Math.min(next.floor(now, tolerance), weight), FALL * weight))
                : next;
    }

    /** Whether μ is so low that its further changes do not show in the steps. */
    boolean isAtFloor(Optimality now, double tolerance) {
        return weight <= floor(now, tolerance) / depth / FALL;
    }

    double floor(Optimality now, double tolerance) {
        double byGap = now.objectiveSize() / now.sharing().magnitudes().inequalities();
        double byShift = now.length() * force / FAINT;
        double byRidge = now.force() * length * length / FAINT / now.length();
        return depth * FLOOR * tolerance * Math.min(byGap, Math.min(byShift, byRidge));
    }

    private BarrierSchedule widened(Optimality now) {
        Figures figures = now.figures();
        double own = DOMINANT * now.sharing().magnitudes().inequalities() * weight;
        boolean ridgeDominates =
                figures.slip() > own && figures.stationarity() < 2 * barrier(1).ridge() * figures.size();
        return new BarrierSchedule(
                weight,
                ridgeDominates ? DOMINANT * length : length,
                figures.complementarity() > own ? DOMINANT * DOMINANT * force : force,
                depth,
                rises,
                best,
                idleLegs);
    }

    private BarrierSchedule watching(Optimality now, double tolerance) {
        double error = now.strictError();
        if (error < best / 2) {
            return new BarrierSchedule(weight, length, force, depth, rises, error, 0);
        }
        boolean givesWay = idleLegs + 1 >= PATIENCE && depth > DEEPEST && weight <= 2 * floor(now, tolerance);
        return new BarrierSchedule(
                weight, length, force, givesWay ? depth / 10 : depth, rises, best, givesWay ? 0 : idleLegs + 1);
    }
}
