package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.models.design.Observations;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.SiteData;
import admm.internal.models.schema.SiteProfile;

/** A site's rows, with its node's min-rows. */
public record LocalRows(SiteData rows, ModelSpec model, int minRows) implements CostSource {
    public LocalRows(SiteData rows, ModelSpec model) {
        this(rows, model, 0);
    }

    @Override
    public Profile profile() {
        return new Profile.OfRows(SiteProfile.of(rows, model), null);
    }

    @Override
    public Profile answer(Inquiry inquiry) {
        if (inquiry instanceof Inquiry.FitAlone alone) {
            return new Profile.OfOwnFit(
                    LoneFit.of(alone.schema(), alone.schema().encode(rows, alone.site()), minRows));
        }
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
        if (agreed instanceof AgreedSubset subset) {
            Observations all = subset.whole().fit().schema().encode(rows, name);
            return new SubsetRows(
                    bind(subset.whole(), all, name, agents, subset.amendment()),
                    bind(subset.part(), all.restrictedTo(subset.features()), name, agents, subset.amendment()),
                    subset.subspace());
        }
        AgreedModel agreedModel = (AgreedModel) agreed;
        return bind(agreedModel, agreedModel.fit().schema().encode(rows, name), name, agents, Amendment.NONE);
    }

    private static Bound bind(AgreedModel agreed, Observations encoded, String name, int agents, Amendment amendment) {
        if (agreed instanceof AgreedTrial trial) {
            return new TrialRows(
                    BoundRows.of(trial.fit(), encoded, trial.leftOut() == null ? agents : agents - 1, amendment),
                    name.equals(trial.leftOut()));
        }
        return BoundRows.of(agreed.fit(), encoded, agents, amendment);
    }
}
