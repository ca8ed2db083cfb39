package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Parallel;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.rate.eigen.BlockVectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The square roots L_n L_n' = D_n of all agents. In the whitened coordinates y_n = L_n' x_n, D is the identity. */
public final class Roots {
    private final Symmetric like;
    private final @Nullable List<Cholesky> dense;
    private final double[] diagonal;

    Roots(Linearization model) {
        like = model.shapes().get(0);
        List<Symmetric> weights = IntStream.range(0, model.network().agents())
                .mapToObj(model::weight)
                .toList();
        if (model.dimension() > 1 && weights.stream().anyMatch(Symmetric.Dense.class::isInstance)) {
            dense = Parallel.map(
                    weights.size(),
                    like,
                    agent -> Cholesky.of(weights.get(agent)).orElseThrow(BlockVectors::indefinite));
            diagonal = new double[0];
        } else {
            dense = null;
            diagonal = weights.stream()
                    .flatMapToDouble(weight -> Arrays.stream(weight.diagonal()))
                    .map(Math::sqrt)
                    .toArray();
        }
    }

    /** L' x. */
    double[] whiten(double[] x) {
        return apply(x, Cholesky::multiplyUpper, false);
    }

    /** L'⁻¹ y, which is x. */
    public double[] unwhiten(double[] y) {
        return apply(y, Cholesky::solveUpper, true);
    }

    /** L y, which is D x. */
    double[] weighted(double[] y) {
        return apply(y, Cholesky::multiplyLower, false);
    }

    /** L⁻¹ w, which undoes {@link #weighted}. */
    double[] unweighted(double[] w) {
        return apply(w, Cholesky::solveLower, true);
    }

    private double[] apply(double[] vector, BiConsumer<Cholesky, double[]> action, boolean inverse) {
        double[] result = vector.clone();
        List<Cholesky> factors = dense;
        if (factors != null) {
            BlockVectors.forEachApart(result, like, (block, agent) -> action.accept(factors.get(agent), block));
        } else {
            for (int i = 0; i < result.length; i++) {
                result[i] = inverse ? result[i] / diagonal[i] : result[i] * diagonal[i];
            }
        }
        return result;
    }
}
