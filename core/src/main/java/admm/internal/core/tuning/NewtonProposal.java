package admm.internal.core.tuning;

import admm.internal.core.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The average for the next of Newton's rounds, and by agent the multiplier that would hold it there if its cost were quadratic.
 *
 * @param curvature that from which both were found
 */
public record NewtonProposal(double[] point, List<double[]> multipliers, Curvature curvature) {
    /** λ_n = −g_n − H_n (z − x_n), less the mean of that, which is zero after a full step. */
    public static NewtonProposal of(
            double[] point, List<double[]> estimates, List<double[]> gradients, Curvature curvature) {
        List<double[]> slopes = IntStream.range(0, estimates.size())
                .mapToObj(agent -> {
                    double[] slope = curvature.hessians().get(agent).times(Vectors.minus(point, estimates.get(agent)));
                    Vectors.addScaled(slope, 1, gradients.get(agent));
                    return slope;
                })
                .toList();
        double[] mean = Vectors.scaled(1.0 / slopes.size(), Vectors.sum(slopes));
        return new NewtonProposal(
                point, slopes.stream().map(slope -> Vectors.minus(mean, slope)).toList(), curvature);
    }
}
