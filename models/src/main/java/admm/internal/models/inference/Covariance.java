package admm.internal.models.inference;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The covariance of the user's coefficients, from pooled sums in working coordinates. */
final class Covariance {
    private Covariance() {}

    /** Row k is the u for which u'x is the user's coefficient k. */
    static double[][] userMaps(Scaling scaling) {
        double[][] maps = new double[scaling.dimension()][scaling.dimension()];
        for (int i = 0; i < maps.length; i++) {
            double[] unit = new double[maps.length];
            unit[i] = 1;
            double[] user = scaling.toUser(unit);
            for (int k = 0; k < maps.length; k++) {
                maps[k][i] = user[k];
            }
        }
        return maps;
    }

    /**
     * A factor times H⁻¹, or times H⁻¹ M H⁻¹ if there is a meat M. Held coordinates count as constants, and an unidentified
     * coefficient has NaN throughout. Empty if the information H is singular.
     */
    static Optional<Symmetric.Dense> of(SolvedFit fit, Symmetric information, @Nullable Symmetric meat, double factor) {
        int[] free = IntStream.range(0, information.dimension())
                .filter(k -> !fit.amendment().isHeld(k))
                .toArray();
        Cholesky root = Cholesky.of(information.restrictedTo(free)).orElse(null);
        if (root == null) {
            return Optional.empty();
        }
        Symmetric middle = meat == null ? new Symmetric.Scalar(free.length, 1) : root.whiten(meat.restrictedTo(free));
        // With H = L L', a variance is the squared norm of L⁻¹ u, which is free of cancellation.
        double[][] whitened = Arrays.stream(userMaps(fit.scaling()))
                .map(map -> Arrays.stream(free).mapToDouble(k -> map[k]).toArray())
                .toArray(double[][]::new);
        Arrays.stream(whitened).forEach(root::solveLower);
        int size = whitened.length;
        double[] scales = IntStream.range(0, size)
                .mapToDouble(k -> fit.isIdentified(k) ? 1 : Double.NaN)
                .toArray();
        double[] entries = new double[size * size];
        for (int j = 0; j < size; j++) {
            double[] product = middle.times(whitened[j]);
            for (int k = 0; k <= j; k++) {
                entries[j * size + k] = factor * scales[j] * scales[k] * Vectors.dot(product, whitened[k]);
                entries[k * size + j] = entries[j * size + k];
            }
        }
        return Optional.of(new Symmetric.Dense(size, entries));
    }
}
