package admm.internal.job.config;

import admm.internal.core.Words;
import admm.internal.models.family.Family;
import admm.internal.models.schema.InferenceOptions;
import admm.internal.models.schema.InferenceOptions.StandardErrors;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the model section's keys for standard errors and unidentified coefficients. */
final class InferenceKeys {
    private static final String ERRORS = "std-errors";
    private static final String CLUSTER_BY = "cluster-by";
    private static final String UNIDENTIFIED = "unidentified";

    private InferenceKeys() {}

    static InferenceOptions read(Setting model, Family family) {
        List<String> kinds =
                Arrays.stream(StandardErrors.values()).map(Words::of).toList();
        StandardErrors errors = model.has(ERRORS)
                ? StandardErrors.valueOf(model.child(ERRORS).choice(kinds).toUpperCase(Locale.ROOT))
                : StandardErrors.MODEL;
        if (errors == StandardErrors.QUASI && !family.dispersion().canBeEstimated()) {
            throw model.child(ERRORS)
                    .error("model.std-errors = quasi is not for loss = " + family.name()
                            + ", which has no dispersion to estimate.\nSet it to robust.");
        }
        if (errors != StandardErrors.CLUSTERED) {
            model.forbid("is only for std-errors = clustered", CLUSTER_BY);
        }
        return new InferenceOptions(
                errors,
                errors == StandardErrors.CLUSTERED
                        ? model.require(CLUSTER_BY, "COLUMN").name()
                        : null,
                model.has(UNIDENTIFIED)
                        && model.child(UNIDENTIFIED)
                                .choice(List.of("refuse", "skip"))
                                .equals("skip"));
    }

    /** Adds nothing for a job without these keys, whose checkpoints keep their digest. */
    static void add(InferenceOptions options, Digest digest) {
        if (!options.equals(InferenceOptions.USUAL)) {
            digest.add(Arrays.asList(options.errors(), options.clusterBy(), options.skipsUnidentified()));
        }
    }
}
