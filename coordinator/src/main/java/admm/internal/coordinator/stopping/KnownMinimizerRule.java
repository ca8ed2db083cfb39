package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.tuning.NewtonTarget;

/** For costs that the job spells out: measures against the minimizer that Newton's method found offline. */
record KnownMinimizerRule(ErrorGauge gauge, double[] minimizer) implements StoppingRule {
    @Override
    public Assessment assess(Leg leg) {
        return Assessment.of(gauge.against(NewtonTarget.exactly(minimizer), leg.estimates()), minimizer);
    }
}
