package admm.internal.job.config;

import admm.internal.core.Words;
import admm.internal.models.schema.PenaltySpec;
import java.util.List;
import java.util.stream.Stream;

/** Reads the model section's penalties, and what they apply to. An l1 that is yet to be chosen is infinite. */
record PenaltyKeys(double l1, double l2, PenaltySpec spec) {
    static PenaltyKeys read(Setting model) {
        PenaltySpec spec = new PenaltySpec(
                model.has("standardize") && model.child("standardize").flag(),
                model.has("unpenalised") ? model.child("unpenalised").distinctNames() : List.of(),
                choice(model));
        if (spec.isCrossValidated()
                && model.has("site-effects")
                && model.child("site-effects").flag()) {
            throw model.child("site-effects")
                    .error(
                            "model.site-effects cannot stand beside l1 = " + Words.of(spec.choice())
                                    + ": a fit without a site has no effect to predict it by.\nUnset it, or give l1 as a number.");
        }
        double l1 = spec.isCrossValidated()
                ? Double.POSITIVE_INFINITY
                : weight(model, "l1", "a number of at least 0, cv or cv-1se");
        return new PenaltyKeys(l1, weight(model, "l2", "a number of at least 0"), spec);
    }

    private static PenaltySpec.Choice choice(Setting model) {
        return Stream.of(PenaltySpec.Choice.CV, PenaltySpec.Choice.CV_1SE)
                .filter(choice -> model.has("l1") && model.child("l1").is(Words.of(choice)))
                .findFirst()
                .orElse(PenaltySpec.Choice.GIVEN);
    }

    private static double weight(Setting model, String key, String range) {
        return model.has(key) ? model.child(key).number(range, weight -> weight >= 0) : 0;
    }

    /** Adds nothing for a job without these keys, whose checkpoints keep their digest. */
    static void add(PenaltySpec spec, Digest digest) {
        if (!spec.equals(PenaltySpec.PLAIN)) {
            digest.add(List.of(spec.standardize(), spec.unpenalised(), spec.choice()));
        }
    }
}
