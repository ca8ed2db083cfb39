package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Scaling;
import admm.internal.models.cost.ModelCost;
import admm.internal.models.design.Observations;
import admm.internal.models.inference.SiteEvidence;
import admm.internal.models.inference.SiteStatistics;

/** A site's rows as a cost of an agreed fit. */
record BoundRows(AgreedFit fit, Observations rows, int agents, ModelCost cost) implements CostSource.Bound {
    static BoundRows of(AgreedFit fit, Observations rows, int agents, Amendment amendment) {
        Scaling scaling = fit.formulation().scaling();
        return new BoundRows(
                fit, rows, agents, ModelCost.of(rows, fit.schema().objective(), scaling, agents, amendment));
    }

    @Override
    public double[] statistics(double[] point) {
        return SiteStatistics.of(cost, point);
    }

    @Override
    public BoundRows amended(Amendment amendment) {
        return of(fit, rows, agents, amendment);
    }

    @Override
    public Evidence evidence(double[] point) {
        boolean withMatrices = fit.formulation().detail() == Detail.HESSIAN;
        return new Evidence(
                SiteEvidence.of(cost.loss(), rows, point, fit.schema().inference(), withMatrices));
    }
}
