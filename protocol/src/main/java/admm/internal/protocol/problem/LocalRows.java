package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import admm.internal.models.schema.SiteProfile;

/** A site's rows.  */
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
        AgreedFit fit = (AgreedFit) agreed;
        return BoundRows.of(fit, fit.schema().encode(rows, name), agents, Amendment.NONE);
    }
}
