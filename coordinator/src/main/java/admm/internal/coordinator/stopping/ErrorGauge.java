package admm.internal.coordinator.stopping;

import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.NewtonTarget;
import admm.internal.core.tuning.PooledEvaluation;
import java.util.List;

/** Turns the distances from the estimates to a stand-in for x* into the error that the tolerance bounds. */
public record ErrorGauge(Formulation formulation, double tolerance) {
    /** A minimizer this much smaller than the error cannot be told from zero. */
    private static final double NEGLIGIBLE = 1e-3;

    Accuracy afterNewtonStep(PooledEvaluation from, List<double[]> estimates) {
        return against(NewtonTarget.from(formulation, from.point(), from.gradient(), from.curvature()), estimates);
    }

    public Accuracy against(NewtonTarget yardstick, List<double[]> estimates) {
        double[] target = yardstick.point();
        Scaling scaling = formulation.scaling();
        double working = 0;
        double user = 0;
        for (double[] estimate : estimates) {
            double[] gap = Vectors.minus(estimate, target);
            working = Math.max(working, Vectors.norm(gap));
            user = Math.max(user, Vectors.norm(scaling.toUser(gap)));
        }
        double size = Vectors.norm(scaling.toUser(target));
        double strict = Math.max(relative(user, size), relative(working, Vectors.norm(target)));
        if (Double.isNaN(strict)) {
            return Accuracy.UNKNOWN;
        }
        if (!yardstick.hasActiveSetOf(estimates.get(Formulation.HOLDER), formulation)) {
            // Not done until the zeros are the right ones.
            strict = Math.max(strict, 2 * tolerance);
        }
        return new Accuracy(strict, size + user <= tolerance || user == 0 ? user : Math.min(strict, user / size));
    }

    private double relative(double distance, double size) {
        return size <= Math.min(tolerance, NEGLIGIBLE * distance) ? distance : distance / size;
    }
}
