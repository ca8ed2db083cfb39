package admm.internal.models.formula;

import java.util.Arrays;

/** R's poly(): from degree 1 up, orthogonal over the pooled rows, and each with a sum of squares of 1. */
public record OrthogonalPolynomials(Recurrence recurrence, long rows) implements Basis {
    @Override
    public int width() {
        return recurrence.degree();
    }

    @Override
    public double[][] columns(double[] x) {
        double[] constant = Recurrence.filled(x.length, 1 / Math.sqrt((double) rows));
        return Arrays.copyOfRange(recurrence.columns(x, constant), 1, width() + 1);
    }
}
