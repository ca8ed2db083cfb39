package admm.internal.core.tuning;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Derivatives;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Every agent's curvature at about one point.
 *
 * @param guides what the penalties are shaped after: the Hessians, or their surrogates
 */
public record Curvature(List<Symmetric> hessians, List<Symmetric> guides) {
    /** A share of the diagonal: enough to condition a singular mean, and too little to change its shape. */
    private static final double RIDGE = 1e-2;
    /** A share of the mean guide that makes the pooled Hessian definite, and hardly moves a Newton step. */
    private static final double FAINT = 1e-6;

    public static Curvature of(List<Derivatives> agents) {
        List<Symmetric> hessians = new ArrayList<>();
        List<Symmetric> guides = new ArrayList<>();
        for (Derivatives agent : agents) {
            Symmetric hessian = requireNonNull(agent.hessian());
            hessians.add(hessian);
            guides.add(Objects.requireNonNullElse(agent.surrogate(), hessian));
        }
        return new Curvature(hessians, guides);
    }

    /** The mean of the guides, with a ridge if that alone is singular, as it may be for a lasso. */
    public Symmetric meanGuide() {
        Symmetric mean = Symmetric.sum(guides).scaled(1.0 / guides.size());
        if (Definiteness.isSafe(mean)) {
            return mean;
        }
        double[] ridge = mean.diagonal();
        double typical =
                Arrays.stream(ridge).filter(entry -> entry > 0).average().orElse(1);
        Arrays.setAll(ridge, k -> RIDGE * (ridge[k] > 0 ? ridge[k] : typical));
        return mean.plus(new Symmetric.Diagonal(ridge));
    }

    public Symmetric pooledHessian() {
        return Symmetric.sum(hessians);
    }

    /** The pooled Hessian, or where that is singular a definite stand-in for it. */
    Symmetric pooledModel() {
        Symmetric pooled = pooledHessian();
        return Definiteness.isSafe(pooled) ? pooled : pooled.plus(meanGuide().scaled(FAINT));
    }
}
