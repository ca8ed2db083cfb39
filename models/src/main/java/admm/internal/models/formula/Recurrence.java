package admm.internal.models.formula;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The polynomials that are orthonormal over some rows: q₀ = 1, and β_k q_{k+1} = (x − α_k) q_k − β_{k−1} q_{k−1}.
 *
 * <p>The coefficients say what the moments up to twice the degree say: α₀ is the mean and β₀ the deviation. Unlike
 * moments, they can be pooled without losing digits, by Lanczos' method on the sites' Jacobi matrices.
 *
 * @param betas 0 from the degree on at which the rows run out of different values
 */
public record Recurrence(double[] alphas, double[] betas) {
    /** What is left of a vector after such cancellation is rounding. R's qr() has the same tolerance. */
    private static final double CANCELLED = 1e-7;

    /** Multiplies a vector by x − shift. */
    @FunctionalInterface
    private interface Multiplier {
        double[] times(double[] vector, double shift);

        static Multiplier ofRows(double[] x) {
            return (vector, shift) -> {
                double[] product = new double[x.length];
                Arrays.setAll(product, row -> (x[row] - shift) * vector[row]);
                return product;
            };
        }
    }

    public static Recurrence ofRows(double[] x, int degree) {
        return lanczos(Multiplier.ofRows(x), filled(x.length, 1 / Math.sqrt(x.length)), degree);
    }

    /** That of all sites' rows together. */
    public static Recurrence pooled(List<Recurrence> sites, long[] rows) {
        int size = sites.get(0).degree() + 1;
        double total = (double) Arrays.stream(rows).sum();
        double[] one = new double[size * sites.size()];
        for (int site = 0; site < rows.length; site++) {
            one[site * size] = Math.sqrt(rows[site] / total);
        }
        Multiplier x = (vector, shift) -> IntStream.range(0, rows.length)
                .mapToObj(site ->
                        sites.get(site).times(Arrays.copyOfRange(vector, site * size, (site + 1) * size), shift))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return lanczos(x, one, size - 1);
    }

    public int degree() {
        return alphas.length;
    }

    /** The same up to a lower degree. */
    public Recurrence upTo(int degree) {
        return new Recurrence(Arrays.copyOf(alphas, degree), Arrays.copyOf(betas, degree));
    }

    /** The values of q₀ up to the highest, given those of q₀. */
    double[][] columns(double[] x, double[] one) {
        double[][] q = new double[degree() + 1][];
        q[0] = one;
        for (int k = 0; k < degree(); k++) {
            double[] next = Multiplier.ofRows(x).times(q[k], alphas[k]);
            if (k > 0) {
                Vectors.addScaled(next, -betas[k - 1], q[k - 1]);
            }
            q[k + 1] = divided(next, betas[k]);
        }
        return q;
    }

    /** Multiplies a combination of the q_k that lacks the highest. */
    private double[] times(double[] vector, double shift) {
        double[] product = new double[vector.length];
        for (int k = 0; k < degree(); k++) {
            product[k] += (alphas[k] - shift) * vector[k] + betas[k] * vector[k + 1];
            product[k + 1] += betas[k] * vector[k];
        }
        return product;
    }

    private static Recurrence lanczos(Multiplier x, double[] unit, int degree) {
        double[] alphas = new double[degree];
        double[] betas = new double[degree];
        double[] previous = new double[unit.length];
        double[] q = unit;
        for (int k = 0; k < degree && (k == 0 || betas[k - 1] > 0); k++) {
            // The second pass recovers the digits that a mean far from 0 costs the first.
            alphas[k] = Vectors.dot(q, x.times(q, 0));
            alphas[k] += Vectors.dot(q, x.times(q, alphas[k]));
            double[] next = x.times(q, alphas[k]);
            double before = Math.sqrt(Vectors.dot(next, next));
            Vectors.addScaled(next, k == 0 ? 0 : -betas[k - 1], previous);
            double left = Math.sqrt(Vectors.dot(next, next));
            betas[k] = left <= Math.max(CANCELLED * before, 2 * Math.ulp(alphas[k])) ? 0 : left;
            previous = q;
            q = divided(next, betas[k]);
        }
        return new Recurrence(alphas, betas);
    }

    private static double[] divided(double[] vector, double beta) {
        return Arrays.stream(vector).map(value -> beta == 0 ? 0 : value / beta).toArray();
    }

    static double[] filled(int length, double value) {
        double[] vector = new double[length];
        Arrays.fill(vector, value);
        return vector;
    }
}
