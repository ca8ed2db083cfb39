package admm.internal.protocol.problem;

import admm.internal.models.cost.ModelCost;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteData;
import admm.internal.models.schema.SiteProfile;

/** A site's rows. Their one statistic is the deviance. */
public record LocalRows(SiteData rows, ModelSpec model) implements CostSource {
    @Override
    public Profile profile() {
        return new Profile.OfRows(SiteProfile.of(rows, model), null);
    }

    @Override
    public Profile answer(Inquiry inquiry) {
        Inquiry.MomentsUnder asked = (Inquiry.MomentsUnder) inquiry;
        return new Profile.OfRows(
                SiteProfile.of(rows, model), FeatureMoments.of(asked.schema().encode(rows, asked.site())));
    }

    @Override
    public String digest() {
        return rows.digest();
    }

    @Override
    public Bound bind(AgreedProblem agreed, String name, int agents) {
        Schema schema = ((AgreedFit) agreed).schema();
        ModelCost cost = ModelCost.of(
                schema.encode(rows, name),
                schema.objective(),
                agreed.formulation().scaling(),
                agents);
        return new Bound(cost, point -> new double[] {cost.deviance(point)});
    }
}
