package admm.internal.models.formula;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;

/**
 * R's ns(): the cubic splines that do not bend at the boundaries, and are straight beyond them.
 *
 * <p>Any basis of that space gives the same fit, but only R's gives R's coefficients. It is the rest of Q, in the QR
 * factors of the B-splines' second derivatives at the two boundaries, with LINPACK's choice of signs.
 *
 * @param knots rising, with the two boundaries at the ends
 */
public record NaturalSplines(double[] knots, boolean intercept) implements Basis {
    @Override
    public int width() {
        return knots.length - (intercept ? 0 : 1);
    }

    @Override
    public double[][] columns(double[] x) {
        BSplines cubic = new BSplines(knots, 3, intercept);
        double low = knots[0];
        double high = knots[knots.length - 1];
        double[] first = householder(cubic.at(low, 2), 0);
        double[] second = householder(reflect(cubic.at(high, 2), first, 0), 1);
        return BSplines.byColumn(x, width(), value -> {
            double inside = Math.max(low, Math.min(high, value));
            double[] splines = cubic.at(inside, 0);
            if (value != inside) {
                Vectors.addScaled(splines, value - inside, cubic.at(inside, 1));
            }
            return Arrays.copyOfRange(reflect(reflect(splines, first, 0), second, 1), 2, splines.length);
        });
    }

    /** The vector of the reflection that clears a column below its pivot. */
    private static double[] householder(double[] column, int pivot) {
        Arrays.fill(column, 0, pivot, 0);
        double norm = Math.sqrt(Vectors.dot(column, column)) * (column[pivot] < 0 ? -1 : 1);
        Arrays.setAll(column, i -> column[i] / norm);
        column[pivot] += 1;
        return column;
    }

    private static double[] reflect(double[] vector, double[] householder, int pivot) {
        Vectors.addScaled(vector, -Vectors.dot(householder, vector) / householder[pivot], householder);
        return vector;
    }
}
