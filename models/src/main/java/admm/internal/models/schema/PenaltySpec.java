package admm.internal.models.schema;

import java.util.List;

/**
 * What model.l1 and model.l2 apply to, and where l1 comes from.
 *
 * @param standardize whether they apply to the coefficients of columns with unit deviation
 * @param unpenalised the terms or single coefficients that they spare
 */
public record PenaltySpec(boolean standardize, List<String> unpenalised, Choice choice) {
    public static final PenaltySpec PLAIN = new PenaltySpec(false, List.of(), Choice.GIVEN);

    public enum Choice {
        GIVEN,
        /** The l1 with the least held-out deviance, as glmnet's lambda.min. */
        CV,
        /** The largest l1 within a standard error of that, as glmnet's lambda.1se. */
        CV_1SE
    }

    public boolean isCrossValidated() {
        return choice != Choice.GIVEN;
    }

    /** The schema with its penalty standardised over these sites' rows, if it is to be. */
    public Schema applied(Schema schema, List<FeatureMoments> sites) {
        return standardize
                ? schema.with(schema.objective()
                        .standardized(FeatureMoments.pooled(sites).deviations()))
                : schema;
    }

    /** Whether the sites must tell the moments of their features. */
    public boolean needsMoments() {
        return standardize || isCrossValidated();
    }
}
