package admm.internal.programs.prox;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.SparseMatrix;
import admm.internal.core.linalg.Vectors;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A program as it is solved: minimised, scaled by powers of two, and with each finite side of a range as one inequality.
 * A fixed variable becomes a further row, so that every inequality can have room.
 *
 * @param scales a working variable is the user's times its scale
 * @param rowScales likewise for the file's rows
 * @param equalTo by row; NaN for one that is no equality
 */
public record WorkingProgram(
        double constant,
        double[] linear,
        SparseMatrix quadratic,
        SparseMatrix matrix,
        double[] equalTo,
        List<Inequality> inequalities,
        double[] scales,
        double[] rowScales) {
    /** Scales hardly change after this many passes over the rows and the columns. */
    private static final int PASSES = 8;

    /** sign · (value − limit) ≥ 0, where the values are the variables, followed by the rows. */
    public record Inequality(int item, int sign, double limit) {}

    /** The shared variables get the given scales, and the rest is equilibrated around them. */
    public static WorkingProgram of(QuadraticProgram program, int[] shared, double[] sharedScales) {
        Ranges variables = program.variables();
        Ranges rows = program.rows();
        int size = variables.size();
        double[] scales = new double[size];
        double[] rowScales = new double[rows.size()];
        equilibrate(program.matrix(), shared, sharedScales, scales, rowScales);

        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        program.matrix()
                .forEach((i, j, value) -> matrix.add(i, j, isFree(rows, i) ? 0 : value * rowScales[i] / scales[j]));
        List<Inequality> inequalities = new ArrayList<>();
        DoubleStream.Builder equalTo = DoubleStream.builder();
        for (int i = 0; i < rows.size(); i++) {
            equalTo.add(isFree(rows, i) ? 0 : addSides(rows, i, rowScales[i], size + i, inequalities));
        }
        int rowCount = rows.size();
        for (int j = 0; j < size; j++) {
            double fixed = addSides(variables, j, scales[j], j, inequalities);
            if (!Double.isNaN(fixed)) {
                matrix.add(rowCount++, j, 1);
                equalTo.add(fixed);
            }
        }
        SparseMatrix.Builder quadratic = new SparseMatrix.Builder();
        program.quadratic()
                .forEach((i, j, value) -> quadratic.add(i, j, program.sense() * value / scales[i] / scales[j]));
        double[] linear = new double[size];
        Arrays.setAll(linear, j -> program.sense() * program.linear()[j] / scales[j]);
        return new WorkingProgram(
                program.sense() * program.constant(),
                linear,
                quadratic.build(size, size),
                matrix.build(rowCount, size),
                equalTo.build().toArray(),
                List.copyOf(inequalities),
                scales,
                rowScales);
    }

    private static boolean isFree(Ranges rows, int row) {
        return Double.isInfinite(rows.lower()[row]) && Double.isInfinite(rows.upper()[row]);
    }

    /** Returns the value at which the range is fixed, or NaN if it has room. */
    private static double addSides(Ranges ranges, int index, double scale, int item, List<Inequality> inequalities) {
        double lower = ranges.lower()[index] * scale;
        double upper = ranges.upper()[index] * scale;
        if (lower == upper) {
            return lower;
        }
        if (Double.isFinite(lower)) {
            inequalities.add(new Inequality(item, 1, lower));
        }
        if (Double.isFinite(upper)) {
            inequalities.add(new Inequality(item, -1, upper));
        }
        return Double.NaN;
    }

    /** Makes the geometric mean of each row's and column's extreme coefficients about 1, and then each row's largest. */
    private static void equilibrate(
            SparseMatrix matrix, int[] shared, double[] sharedScales, double[] scales, double[] rowScales) {
        Arrays.fill(scales, 1);
        for (int pass = 0; pass <= PASSES; pass++) {
            for (int k = 0; k < shared.length; k++) {
                scales[shared[k]] = sharedScales[k];
            }
            Extremes ofRows = new Extremes(rowScales.length);
            matrix.forEach((i, j, value) -> ofRows.add(i, value / scales[j]));
            boolean isLast = pass == PASSES;
            Arrays.setAll(rowScales, i -> 1 / Scaling.scaleFor(isLast ? ofRows.most()[i] : ofRows.middle(i)));
            if (!isLast) {
                Extremes ofColumns = new Extremes(scales.length);
                matrix.forEach((i, j, value) -> ofColumns.add(j, value * rowScales[i]));
                Arrays.setAll(scales, j -> Scaling.scaleFor(ofColumns.middle(j)));
            }
        }
    }

    private record Extremes(double[] least, double[] most) {
        Extremes(int size) {
            this(new double[size], new double[size]);
        }

        void add(int index, double value) {
            least[index] = most[index] == 0 ? Math.abs(value) : Math.min(least[index], Math.abs(value));
            most[index] = Math.max(most[index], Math.abs(value));
        }

        double middle(int index) {
            return Math.sqrt(least[index]) * Math.sqrt(most[index]);
        }
    }

    public int size() {
        return linear.length;
    }

    public int rows() {
        return equalTo.length;
    }

    public boolean isEquality(int row) {
        return !Double.isNaN(equalTo[row]);
    }

    /** The variables, followed by the rows. */
    public double[] values(double[] u) {
        double[] values = Arrays.copyOf(u, size() + rows());
        System.arraycopy(matrix.times(u), 0, values, size(), rows());
        return values;
    }

    /** The transpose of {@link #values}: the force that multipliers of variables and rows exert on the variables. */
    public double[] force(double[] multipliers) {
        double[] force = matrix.transposeTimes(Arrays.copyOfRange(multipliers, size(), multipliers.length));
        Vectors.addScaled(force, 1, multipliers);
        return force;
    }

    public double[] gradient(double[] u) {
        double[] gradient = quadratic.times(u);
        Vectors.addScaled(gradient, 1, linear);
        return gradient;
    }

    public double objective(double[] u) {
        return constant + Vectors.dot(linear, u) + Vectors.dot(quadratic.times(u), u) / 2;
    }
}
