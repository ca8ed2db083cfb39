package admm.internal.models.design;

import admm.internal.core.linalg.Vectors;

/**
 * A point w that moves by multiples of P⁻¹ z_i, for a diagonal P and the rows z_i of a sparse design. A step or a product
 * costs only the row's entries, since the dense part that all rows share, the intercept and the means, is kept as one
 * factor.
 */
public final class RowSteps {

    private final SparseDesign design;
    private final int[] rowStart;
    private final int[] indices;
    private final double[] inverseScales;
    private final int first;
    /** The row without entries, and P⁻¹ times it. */
    private final double[] shared;

    private final double[] sharedStep;
    private final double sharedSquare;
    /** For each row's entries s, s' P⁻¹ shared. */
    private final double[] overlaps;

    private final double[] squares;
    /** For each column, its coefficient in the user's units, and beside it, in the same cache line, its step per entry. */
    private final double[] columns;

    private double intercept;
    private double sharedSteps;
    private double sharedProduct;

    public static boolean suits(DesignMatrix design) {
        return design instanceof SparseDesign;
    }

    /** For a design that {@link #suits}. {@code inverse} is the diagonal of P⁻¹. */
    public RowSteps(DesignMatrix matrix, Features features, double[] inverse) {
        design = (SparseDesign) matrix;
        Features.Sparse sparse = (Features.Sparse) features;
        rowStart = sparse.rowStart();
        indices = sparse.indices();
        inverseScales = design.inverseScales();
        first = inverse.length - inverseScales.length;
        shared = design.emptyRow();
        sharedStep = new double[shared.length];
        for (int k = 0; k < shared.length; k++) {
            sharedStep[k] = inverse[k] * shared[k];
        }
        sharedSquare = Vectors.dot(shared, sharedStep);
        columns = new double[2 * inverseScales.length];
        for (int j = 0; j < inverseScales.length; j++) {
            columns[2 * j] = sharedStep[first + j] * inverseScales[j];
            columns[2 * j + 1] = inverse[first + j] * inverseScales[j] * inverseScales[j];
        }
        overlaps = new double[sparse.rows()];
        squares = new double[sparse.rows()];
        for (int row = 0; row < squares.length; row++) {
            overlaps[row] = entriesTimesColumns(row);
            squares[row] = Math.max(0, squareOfEntries(row) + 2 * overlaps[row] + sharedSquare);
        }
    }

    /** z_i' P⁻¹ z_i, by which a unit step along a row changes that row's product. */
    public double square(int row) {
        return squares[row];
    }

    public void moveTo(double[] point) {
        intercept = first == 0 ? 0 : point[0];
        for (int j = 0; j < inverseScales.length; j++) {
            columns[2 * j] = point[first + j] * inverseScales[j];
        }
        sharedSteps = 0;
        sharedProduct = Vectors.dot(shared, point);
    }

    /** Overwrites {@code point} with w. */
    public void read(double[] point) {
        if (first > 0) {
            point[0] = intercept + sharedSteps * sharedStep[0];
        }
        for (int j = 0; j < inverseScales.length; j++) {
            point[first + j] = columns[2 * j] / inverseScales[j] + sharedSteps * sharedStep[first + j];
        }
    }

    /** z_i' w. */
    public double product(int row) {
        return entriesTimesColumns(row) + sharedSteps * overlaps[row] + sharedProduct;
    }

    /** w += length · P⁻¹ z_i. */
    public void step(int row, double length) {
        for (int entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
            int at = 2 * indices[entry];
            columns[at] += length * design.value(entry) * columns[at + 1];
        }
        sharedSteps += length;
        sharedProduct += length * (overlaps[row] + sharedSquare);
    }

    private double entriesTimesColumns(int row) {
        double sum = 0;
        for (int entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
            sum += design.value(entry) * columns[2 * indices[entry]];
        }
        return sum;
    }

    private double squareOfEntries(int row) {
        double sum = 0;
        for (int entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
            sum += design.value(entry) * design.value(entry) * columns[2 * indices[entry] + 1];
        }
        return sum;
    }
}
