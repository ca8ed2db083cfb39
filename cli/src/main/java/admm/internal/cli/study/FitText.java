package admm.internal.cli.study;

import admm.internal.core.Words;
import admm.internal.models.family.Family;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.schema.InferenceOptions.StandardErrors;
import java.util.StringJoiner;

/** The lines below a fit's table: how well it fits, and what its standard errors rest on. */
public final class FitText {
    private FitText() {}

    public static String of(FitSummary fit, Family family, double objective) {
        boolean errors = CoefficientsText.hasErrors(fit);
        StringJoiner lines = new StringJoiner("\n");
        lines.add(Words.format("Deviance %.6g", fit.deviance())
                + (errors ? " on " + fit.residualDegrees() + " degrees of freedom" : "")
                + (errors && fit.statistic().equals("t")
                        ? spread(fit, family)
                        : Words.format("; objective %.10g", objective)));
        Double theta = fit.theta();
        if (theta != null) {
            lines.add("Theta " + (theta.isInfinite() ? "infinite" : Words.format("%.6g", theta)));
        }
        Double logLikelihood = fit.logLikelihood();
        Double aic = fit.aic();
        if (logLikelihood != null && aic != null) {
            lines.add(Words.format("Log-likelihood %.3f; AIC %.3f", logLikelihood, aic));
        }
        if (errors && fit.standardErrors() != StandardErrors.MODEL) {
            lines.add("Standard errors: " + Words.of(fit.standardErrors())
                    + (fit.clusters() == null ? "" : ", from " + fit.clusters() + " clusters"));
        }
        return lines.toString();
    }

    /** Only where all rows have one variance is the dispersion's root in the target's units. */
    private static String spread(FitSummary fit, Family family) {
        return family.hasConstantCurvature()
                ? Words.format("; residual standard error %.6g", Math.sqrt(fit.dispersion()))
                : Words.format("; dispersion %.6g", fit.dispersion());
    }
}
