package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Subspace;
import admm.internal.core.prox.ConvexCost;
import java.util.Arrays;

/** A site's rows as a cost of some features. Its statistics end with the gradient in all of them. */
record SubsetRows(CostSource.Bound whole, CostSource.Bound part, Subspace subspace) implements CostSource.Bound {
    @Override
    public ConvexCost cost() {
        return part.cost();
    }

    @Override
    public double[] statistics(double[] point) {
        double[] own = part.statistics(point);
        double[] gradient = whole.cost().gradient(subspace.extend(point));
        double[] statistics = Arrays.copyOf(own, own.length + gradient.length);
        System.arraycopy(gradient, 0, statistics, own.length, gradient.length);
        return statistics;
    }

    static double[] gradientIn(double[] statistics, Subspace subspace) {
        return Arrays.copyOfRange(statistics, statistics.length - subspace.dimension(), statistics.length);
    }

    @Override
    public SubsetRows amended(Amendment amendment) {
        return new SubsetRows(whole.amended(amendment), part.amended(amendment), subspace);
    }
}
