package admm.internal.job.config;

import admm.internal.models.schema.PenaltySpec;
import java.util.List;

/** Reads the model section's penalties, and what they apply to. */
record PenaltyKeys(double l1, double l2, PenaltySpec spec) {
    static PenaltyKeys read(Setting model) {
        PenaltySpec spec = new PenaltySpec(
                model.has("standardize") && model.child("standardize").flag(),
                model.has("unpenalised") ? model.child("unpenalised").distinctNames() : List.of(),
                PenaltySpec.Choice.GIVEN);
        return new PenaltyKeys(weight(model, "l1"), weight(model, "l2"), spec);
    }

    private static double weight(Setting model, String key) {
        return model.has(key) ? model.child(key).number("a number of at least 0", weight -> weight >= 0) : 0;
    }

    /** Adds nothing for a job without these keys, whose checkpoints keep their digest. */
    static void add(PenaltySpec spec, Digest digest) {
        if (!spec.equals(PenaltySpec.PLAIN)) {
            digest.add(List.of(spec.standardize(), spec.unpenalised(), spec.choice()));
        }
    }
}
