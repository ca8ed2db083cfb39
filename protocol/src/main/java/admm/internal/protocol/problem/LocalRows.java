package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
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
        if (agreed instanceof AgreedTrial trial) {
            return new TrialRows(
                    bind(trial.fit(), name, trial.leftOut() == null ? agents : agents - 1),
                    name.equals(trial.leftOut()));
        }
        return bind((AgreedFit) agreed, name, agents);
    }

    private BoundRows bind(AgreedFit fit, String name, int agents) {
        return BoundRows.of(fit, fit.schema().encode(rows, name), agents, Amendment.NONE);
    }
}
