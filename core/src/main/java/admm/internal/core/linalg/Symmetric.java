package admm.internal.core.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A symmetric K × K matrix, in the smallest of three forms that holds it. Its arrays are never changed. */
public sealed interface Symmetric extends Operator {
    int dimension();

    double get(int row, int column);

    Symmetric scaled(double factor);

    /** Empty unless the matrix is finite and positive definite. */
    Optional<Factor> factor();

    /** The distinct entries: 1, K or K (K + 1) / 2 numbers. Packing commutes with sums. */
    double[] packed();

    static Symmetric unpack(int dimension, double[] packed) {
        if (packed.length == 1) {
            return new Scalar(dimension, packed[0]);
        }
        if (packed.length == dimension) {
            return new Diagonal(packed);
        }
        if (packed.length != (long) dimension * (dimension + 1) / 2) {
            throw new IllegalArgumentException(packed.length + " numbers are no matrix of dimension " + dimension);
        }
        double[] entries = new double[dimension * dimension];
        int next = 0;
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i * dimension + j] = packed[next];
                entries[j * dimension + i] = packed[next++];
            }
        }
        return new Dense(dimension, entries);
    }

    static Symmetric sum(List<? extends Symmetric> terms) {
        Symmetric sum = terms.get(0);
        for (int i = 1; i < terms.size(); i++) {
            // From the first addition on, the sum's array is nobody else's.
            if (i > 1 && sum instanceof Dense own && terms.get(i) instanceof Dense term) {
                Vectors.addScaled(own.entries(), 1, term.entries());
            } else {
                sum = sum.plus(terms.get(i));
            }
        }
        return sum;
    }

    /** The rows and columns with the given indices. */
    default Symmetric restrictedTo(int[] kept) {
        int size = kept.length;
        if (!(this instanceof Dense)) {
            return new Diagonal(Arrays.stream(kept).mapToDouble(k -> get(k, k)).toArray());
        }
        double[] entries = new double[size * size];
        Arrays.setAll(entries, at -> get(kept[at / size], kept[at % size]));
        return new Dense(size, entries);
    }

    @Override
    default double[] diagonal() {
        double[] diagonal = new double[dimension()];
        Arrays.setAll(diagonal, i -> get(i, i));
        return diagonal;
    }

    default Dense dense() {
        int dimension = dimension();
        double[] entries = new double[Math.multiplyExact(dimension, dimension)];
        for (int i = 0; i < dimension; i++) {
            entries[i * dimension + i] = get(i, i);
        }
        return new Dense(dimension, entries);
    }

    default Symmetric plus(Symmetric other) {
        return combined(1, 1, other);
    }

    /** own · this + others · other, without the copies of the scaled terms. */
    default Symmetric combined(double own, double others, Symmetric other) {
        if (this instanceof Scalar a && other instanceof Scalar b) {
            return new Scalar(a.dimension(), own * a.value() + others * b.value());
        }
        if (!(this instanceof Dense dense)) {
            return other instanceof Dense
                    ? other.combined(others, own, this)
                    : new Diagonal(Vectors.combined(own, diagonal(), others, other.diagonal()));
        }
        if (other instanceof Dense term) {
            return new Dense(dimension(), Vectors.combined(own, dense.entries(), others, term.entries()));
        }
        double[] sum = Vectors.scaled(own, dense.entries());
        for (int i = 0; i < dimension(); i++) {
            sum[i * dimension() + i] += others * other.get(i, i);
        }
        return new Dense(dimension(), sum);
    }

    /** value · I. */
    record Scalar(int dimension, double value) implements Symmetric {
        @Override
        public double get(int row, int column) {
            return row == column ? value : 0;
        }

        @Override
        public void multiply(double[] vector, double[] product) {
            for (int i = 0; i < dimension; i++) {
                product[i] = value * vector[i];
            }
        }

        @Override
        public Scalar scaled(double factor) {
            return new Scalar(dimension, factor * value);
        }

        @Override
        public Optional<Factor> factor() {
            if (!(value > 0 && Double.isFinite(value))) {
                return Optional.empty();
            }
            // Copied, so that each of very many links holds one object and not this matrix too.
            int size = dimension;
            double divisor = value;
            return Optional.of(vector -> {
                for (int i = 0; i < size; i++) {
                    vector[i] /= divisor;
                }
            });
        }

        @Override
        public double[] packed() {
            return new double[] {value};
        }
    }

    record Diagonal(double[] entries) implements Symmetric {
        @Override
        public int dimension() {
            return entries.length;
        }

        @Override
        public double get(int row, int column) {
            return row == column ? entries[row] : 0;
        }

        @Override
        public double[] diagonal() {
            return entries.clone();
        }

        @Override
        public void multiply(double[] vector, double[] product) {
            for (int i = 0; i < entries.length; i++) {
                product[i] = entries[i] * vector[i];
            }
        }

        @Override
        public Diagonal scaled(double factor) {
            return new Diagonal(Vectors.scaled(factor, entries));
        }

        @Override
        public Optional<Factor> factor() {
            if (!Arrays.stream(entries).allMatch(entry -> entry > 0 && Double.isFinite(entry))) {
                return Optional.empty();
            }
            return Optional.of(vector -> {
                for (int i = 0; i < entries.length; i++) {
                    vector[i] /= entries[i];
                }
            });
        }

        @Override
        public double[] packed() {
            return entries.clone();
        }
    }

    /** All K² entries, row by row. The two triangles must be equal to the last bit. */
    record Dense(int dimension, double[] entries) implements Symmetric {
        @Override
        public double get(int row, int column) {
            return entries[row * dimension + column];
        }

        @Override
        public void multiply(double[] vector, double[] product) {
            for (int i = 0; i < dimension; i++) {
                product[i] = Vectors.dot(vector, entries, i * dimension);
            }
        }

        @Override
        public Dense scaled(double factor) {
            return factor == 1 ? this : new Dense(dimension, Vectors.scaled(factor, entries));
        }

        @Override
        public Optional<Factor> factor() {
            return Cholesky.of(this).map(cholesky -> cholesky);
        }

        @Override
        public String toString() {
            return rows().stream().map(Arrays::toString).toList().toString();
        }

        public List<double[]> rows() {
            return IntStream.range(0, dimension)
                    .mapToObj(i -> Arrays.copyOfRange(entries, i * dimension, (i + 1) * dimension))
                    .toList();
        }

        @Override
        public Dense dense() {
            return this;
        }

        @Override
        public double[] packed() {
            double[] packed = new double[dimension * (dimension + 1) / 2];
            for (int i = 0; i < dimension; i++) {
                System.arraycopy(entries, i * dimension, packed, i * (i + 1) / 2, i + 1);
            }
            return packed;
        }
    }
}
