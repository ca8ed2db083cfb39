package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.leg.ObservedRate;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.event.RoundRecord;

/** For costs too wide for full Hessians: the agents' disagreement, and the steps still to come at the observed rate. */
record ExtrapolationRule(ErrorGauge gauge) implements StoppingRule {
    /** The observed rate can understate a slow mode that is only just showing. */
    private static final double TAIL_SAFETY = 3;

    private static final int LEAST_ROUNDS = 10;

    /** Steps that reach the rounding floor before they show a rate have fallen at least this fast. */
    private static final double RATE_AT_FLOOR = 0.5;

    @Override
    public Assessment assess(Leg leg) {
        ObservedRate observed = leg.observed();
        double rate = observed.rate().orElse(observed.atFloor() ? RATE_AT_FLOOR : 1);
        boolean isKnown = !(rate >= 1) && (observed.atFloor() || observed.usableRounds() >= LEAST_ROUNDS);
        return Assessment.of(isKnown ? relative(leg, distance(leg, rate)) : Accuracy.UNKNOWN, leg.solution());
    }

    private static double distance(Leg leg, double rate) {
        // Steps may oscillate, so take their envelope. Together the agents' steps are √N times a typical one.
        double step = 0;
        for (RoundRecord round : leg.secondHalf()) {
            step = Math.max(step * rate, Math.max(round.step(), round.primalResidual()));
        }
        return TAIL_SAFETY * step / Math.sqrt(leg.estimates().size()) / (1 - rate) + leg.spreadAround(leg.solution());
    }

    /** The change over the leg shows how the user's units weigh the error. */
    private Accuracy relative(Leg leg, double distance) {
        Scaling scaling = gauge.formulation().scaling();
        double[] change = Vectors.minus(leg.solution(), leg.earlierSolution());
        double moved = Vectors.norm(change);
        double user = moved == 0 ? distance : distance * Vectors.norm(scaling.toUser(change)) / moved;
        double size = Vectors.norm(scaling.toUser(leg.solution()));
        return size <= gauge.tolerance()
                ? new Accuracy(size <= user || user == 0 ? user : user / size, user)
                : new Accuracy(Math.max(user / size, distance / Vectors.norm(leg.solution())), user / size);
    }

    @Override
    public boolean confirms() {
        return true;
    }

    /** The Hessians' diagonals can show that an error is large, but not that it is small. */
    @Override
    public Accuracy confirm(Leg leg, Accuracy estimated, PooledEvaluation atSolution) {
        Accuracy checked = gauge.afterNewtonStep(atSolution, leg.estimates());
        return checked.strict() > estimated.strict() ? checked : estimated;
    }
}
