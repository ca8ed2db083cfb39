package admm.internal.coordinator.stopping;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.NewtonTarget;
import admm.internal.core.tuning.PooledEvaluation;

/** For costs with Hessians: measures against a Newton step on the pooled problem, which never becomes the solution. */
record NewtonStepRule(ErrorGauge gauge) implements StoppingRule {
    @Override
    public Detail detailWanted() {
        return Detail.GRADIENT;
    }

    @Override
    public Assessment assess(Leg leg) {
        Curvature curvature = requireNonNull(leg.curvature());
        NewtonTarget target =
                NewtonTarget.from(gauge.formulation(), leg.solution(), gradientAtSolution(leg, curvature), curvature);
        return Assessment.of(gauge.against(target, leg.estimates()), target.point());
    }

    /** The pooled gradient, carried to the solution from each agent's own estimate by its last known Hessian. */
    private static double[] gradientAtSolution(Leg leg, Curvature curvature) {
        double[] gradient = new double[leg.solution().length];
        for (int agent = 0; agent < leg.estimates().size(); agent++) {
            double[] way = Vectors.minus(leg.solution(), leg.estimates().get(agent));
            Vectors.addScaled(gradient, 1, leg.gradients().get(agent));
            Vectors.addScaled(gradient, 1, curvature.hessians().get(agent).times(way));
        }
        return gradient;
    }

    @Override
    public boolean confirms() {
        return true;
    }

    @Override
    public Accuracy confirm(Leg leg, Accuracy estimated, PooledEvaluation atSolution) {
        return gauge.afterNewtonStep(atSolution, leg.estimates());
    }
}
