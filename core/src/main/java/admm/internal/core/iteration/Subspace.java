package admm.internal.core.iteration;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;

/** The points that are 0 but for some coordinates, which are in rising order. */
public record Subspace(int dimension, int[] coordinates) {
    public double[] restrict(double[] whole) {
        return Vectors.select(whole, coordinates);
    }

    public double[] extend(double[] part) {
        return extend(part, 0);
    }

    public double[] extend(double[] part, double elsewhere) {
        double[] whole = new double[dimension];
        Arrays.fill(whole, elsewhere);
        for (int k = 0; k < coordinates.length; k++) {
            whole[coordinates[k]] = part[k];
        }
        return whole;
    }
}
