package admm.internal.core.iteration;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;

/** The rest of an agent's {@link OpenRound}, as another role works it out. It gives the bits of {@link AgentIterate}. */
public record MirroredRound(OpenRound open, double[] estimate, Symmetric penalty, double relaxation) {
    public double[] contribution(boolean withPenalty) {
        return AgentIterate.term(weighedGap(open.average()), open.multiplier(), withPenalty ? penalty : null);
    }

    public double[] multiplierAfter(double[] average) {
        double[] multiplier = open.multiplier().clone();
        Vectors.addScaled(multiplier, 1, weighedGap(average));
        return multiplier;
    }

    public double primalSquared(double[] average) {
        return AgentIterate.squaredDistance(estimate, average);
    }

    public double dualSquared(double[] average) {
        double[] force = penalty.times(Vectors.minus(average, open.average()));
        return Vectors.dot(force, force);
    }

    private double[] weighedGap(double[] average) {
        double[] gap = new double[estimate.length];
        AgentIterate.relaxedGap(estimate, relaxation, open.average(), average, gap);
        return penalty.times(gap);
    }
}
