package admm.internal.models.formula;

import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * R's bs(). Beyond a boundary, the nearest piece goes on as the polynomial that it is.
 *
 * @param knots rising, with the two boundaries at the ends
 * @param intercept whether the first spline is kept, with which all sum to 1
 */
public record BSplines(double[] knots, int degree, boolean intercept) implements Basis {
    @Override
    public int width() {
        return knots.length + degree - (intercept ? 1 : 2);
    }

    @Override
    public double[][] columns(double[] x) {
        return byColumn(x, width(), value -> at(value, 0));
    }

    static double[][] byColumn(double[] x, int width, DoubleFunction<double[]> functions) {
        double[][] columns = new double[width][x.length];
        for (int row = 0; row < x.length; row++) {
            double[] values = functions.apply(x[row]);
            for (int j = 0; j < width; j++) {
                columns[j][row] = Double.isNaN(x[row]) ? Double.NaN : values[j];
            }
        }
        return columns;
    }

    /** A derivative of every spline, by the recursion of Cox and de Boor. */
    double[] at(double x, int derivative) {
        int piece = 0;
        while (piece < knots.length - 2 && x >= knots[piece + 1]) {
            piece++;
        }
        int count = knots.length + degree - 1;
        double[] splines = new double[count + 1];
        int last = piece + degree;
        splines[last] = 1;
        for (int order = 1; order <= degree; order++) {
            boolean differentiate = order > degree - derivative;
            for (int i = last - order; i <= last; i++) {
                double rising = ratio(differentiate ? order : x - knot(i), knot(i + order) - knot(i));
                double falling =
                        ratio(differentiate ? -order : knot(i + order + 1) - x, knot(i + order + 1) - knot(i + 1));
                splines[i] = rising * splines[i] + falling * splines[i + 1];
            }
        }
        return Arrays.copyOfRange(splines, intercept ? 0 : 1, count);
    }

    /** Each boundary counts degree + 1 times. */
    private double knot(int i) {
        return knots[Math.max(0, Math.min(knots.length - 1, i - degree))];
    }

    private static double ratio(double numerator, double span) {
        return span == 0 ? 0 : numerator / span;
    }
}
