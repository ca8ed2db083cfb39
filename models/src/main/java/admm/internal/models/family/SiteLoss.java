package admm.internal.models.family;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.SmoothCost;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** The weighted loss of all of a site's rows, with no penalty, as a function of the working coefficients. */
public interface SiteLoss extends SmoothCost {
    /** The gradient, split among the rows. */
    interface RowScores {
        void addTo(double[] sum, int row);
    }

    /** Derivatives by the family's nuisance parameter: the first, the second, and that of the gradient. */
    record NuisanceSlopes(double first, double second, double[] mixed) {}

    /** The parts of Σ weight · loss(η, y). */
    record Terms(RowLoss loss, Observations rows, DesignMatrix design) {}

    RowScores scores(double[] x);

    /** Empty unless the loss is a sum over single predictors. */
    default Optional<Terms> terms() {
        return Optional.empty();
    }

    /** Twice the loss above that of perfect predictions. {@code loss} gives the value at x. */
    default double deviance(double[] x, DoubleSupplier loss) {
        return 2 * loss.getAsDouble();
    }

    /** The rows' part in the log-likelihood that no coefficient changes. See {@link Family#logLikelihood}. */
    default double likelihoodConstant() {
        return 0;
    }

    /** Pearson's χ², or 0 for a family that has no variance function. */
    default double pearson(double[] x) {
        return 0;
    }

    /** The Hessian's expected value, where R's standard errors use that and it is another matrix. */
    default Optional<Symmetric> expectedInformation(double[] x) {
        return Optional.empty();
    }

    default Optional<NuisanceSlopes> nuisanceSlopes(double[] x) {
        return Optional.empty();
    }

    /** See {@link RowLoss#surrogate}. */
    default Optional<SiteLoss> surrogate() {
        return Optional.empty();
    }
}
