package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.prox.ConvexCost;
import admm.internal.models.cost.NoRows;
import admm.internal.models.inference.SiteStatistics;

/** A site's rows in a fit along a penalty path. If they are left out, they only judge the fit. */
record TrialRows(BoundRows rows, boolean leftOut) implements CostSource.Bound {
    @Override
    public ConvexCost cost() {
        return leftOut ? new NoRows(rows.cost().dimension()) : rows.cost();
    }

    @Override
    public double[] statistics(double[] point) {
        return SiteStatistics.ofTrial(rows.cost(), point, leftOut);
    }

    @Override
    public TrialRows amended(Amendment amendment) {
        return new TrialRows(rows.amended(amendment), leftOut);
    }
}
