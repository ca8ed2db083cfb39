package admm.internal.coordinator;

import admm.internal.core.cost.Nonsmooth;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.Method;
import admm.internal.protocol.ToCoordinator.Findings;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.List;

/**
 * Keeps retuning from feeding on itself. Penalties that are made where the estimates have strayed can throw them further,
 * and so on. Once the estimates stray the safeguard engages for good: from then on curvature is taken only at a common
 * point that has the least pooled objective so far, so stray estimates have no say in it.
 */
final class Safeguard {
    /** The growth of the disagreement, over that of the first leg, at which the estimates have strayed. */
    private static final double SPREADING = 4;

    private static final double ROUNDING = 1e-12;

    private final Formulation formulation;
    private double[] best;
    private double least = Double.POSITIVE_INFINITY;
    private double primalCeiling = Double.NaN;
    private double objectiveCeiling = Double.NaN;
    private boolean engaged;

    Safeguard(Formulation formulation, double[] origin) {
        this.formulation = formulation;
        this.best = origin;
    }

    /** The paper's algorithm is never interfered with. */
    boolean applies() {
        return formulation.method() == Method.TUNED;
    }

    boolean isEngaged() {
        return engaged;
    }

    void engage() {
        engaged = true;
    }

    double[] best() {
        return best;
    }

    void begin(double[] origin, List<Findings> findings) {
        best = origin;
        accepts(origin, findings);
    }

    /** Takes a point as the best unless one before it was better. */
    boolean accepts(double[] point, List<Findings> findings) {
        Nonsmooth term = formulation.nonsmooth();
        double value = new Inference(formulation, point, findings).objective();
        if (!Double.isFinite(value) || value > least + ROUNDING * Math.abs(least)) {
            return false;
        }
        best = point;
        least = term == null || term.allows(point) ? value : least;
        return true;
    }

    /** Whether a leg has ended worse than the run began. The first leg sets the marks. */
    boolean hasStrayed(List<RoundRecord> leg) {
        if (Double.isNaN(primalCeiling)) {
            primalCeiling = SPREADING
                    * leg.stream()
                            .mapToDouble(RoundRecord::primalResidual)
                            .max()
                            .orElseThrow();
            objectiveCeiling = Math.max(least, leg.get(0).objective());
        }
        RoundRecord last = leg.get(leg.size() - 1);
        return last.primalResidual() > primalCeiling || last.objective() > objectiveCeiling;
    }

    void write(StateWriter out) {
        out.vector(best)
                .number(least)
                .number(primalCeiling)
                .number(objectiveCeiling)
                .flag(engaged);
    }

    void read(StateReader in) {
        best = in.vector();
        least = in.number();
        primalCeiling = in.number();
        objectiveCeiling = in.number();
        engaged = in.flag();
    }
}
