package admm.internal.core.linalg;

import java.util.function.UnaryOperator;

/** A symmetric matrix that is known by its products and its diagonal, and need not be stored. */
public interface Operator {
    /** Writes this · vector into {@code product}, which must be another array. */
    void multiply(double[] vector, double[] product);

    double[] diagonal();

    default double[] times(double[] vector) {
        double[] product = new double[vector.length];
        multiply(vector, product);
        return product;
    }

    /** vector' · this · vector. */
    default double quadraticForm(double[] vector) {
        return Vectors.dot(vector, times(vector));
    }

    static Operator sum(Operator first, Operator second) {
        double[] diagonal = first.diagonal().clone();
        Vectors.addScaled(diagonal, 1, second.diagonal());
        return new Operator() {
            @Override
            public void multiply(double[] vector, double[] product) {
                first.multiply(vector, product);
                Vectors.addScaled(product, 1, second.times(vector));
            }

            @Override
            public double[] diagonal() {
                return diagonal.clone();
            }
        };
    }

    static Operator of(UnaryOperator<double[]> times, double[] diagonal) {
        return new Operator() {
            @Override
            public void multiply(double[] vector, double[] product) {
                System.arraycopy(times.apply(vector), 0, product, 0, product.length);
            }

            @Override
            public double[] diagonal() {
                return diagonal.clone();
            }
        };
    }
}
