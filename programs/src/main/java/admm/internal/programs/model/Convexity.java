package admm.internal.programs.model;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.linalg.SparseLdl;
import admm.internal.core.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Refuses an objective that is not convex, or not concave where it is maximised. */
public final class Convexity {
    /**
     * How far below 0 an eigenvalue may lie once the matrix is scaled to a unit diagonal, which takes the variables'
     * units out. A singular matrix that is written with 8 digits stays within this.
     */
    public static final double TOLERANCE = 1e-6;
    /** Multiplications in one factorisation: that of a dense matrix of about 3,000 variables. */
    private static final double MAX_WORK = 1e10;
    /** Enough to bring the shift within 1% of the lowest eigenvalue, so that inverse iteration needs few steps. */
    private static final int STEPS = 12;
    /** A variable is named if it has this share of the direction's largest entry. */
    private static final double NAMED_SHARE = 0.1;

    private final SparseMatrix matrix;
    private final double sense;
    private final int size;
    private final double[] roots;

    private Convexity(QuadraticProgram program) {
        matrix = program.quadratic();
        sense = program.sense();
        size = matrix.rows();
        roots = new double[size];
    }

    public static void require(QuadraticProgram program) {
        require(program, variable -> program.source());
    }

    /** {@code place} says where a variable's quadratic terms are, for the start of the message. */
    public static void require(QuadraticProgram program, IntFunction<String> place) {
        List<Integer> variables = new Convexity(program).offenders(program.source());
        if (!variables.isEmpty()) {
            List<String> names =
                    variables.stream().map(program.variables().names()::get).toList();
            throw new BadInputException(
                    place.apply(variables.get(0)) + ": the objective is "
                            + (program.maximises()
                                    ? "maximised but not concave, so the program is not convex. It curves upwards"
                                    : "not convex. It curves downwards")
                            + (names.size() == 1 ? " along " : " along a combination of ") + Names.list(names)
                            + ".\nCheck the signs and sizes of those quadratic terms. If they are rounded, write them with more digits.");
        }
    }

    /** The variables of a direction of negative curvature, or none. */
    private List<Integer> offenders(String source) {
        int[] starts = matrix.rowStart();
        for (int i = 0; i < size; i++) {
            int at = Arrays.binarySearch(matrix.indices(), starts[i], starts[i + 1], i);
            double diagonal = at < 0 ? 0 : sense * matrix.values()[at];
            if (diagonal < 0) {
                return List.of(i);
            }
            roots[i] = Math.sqrt(diagonal);
        }
        double largestSum = 0;
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int at = starts[i]; at < starts[i + 1]; at++) {
                double entry = Math.abs(scaled(i, at));
                if (entry > 1 + TOLERANCE) {
                    return List.of(i, matrix.indices()[at]);
                }
                sum += entry;
            }
            largestSum = Math.max(largestSum, sum);
        }
        // By Gershgorin's theorem no eigenvalue is below 2 − largestSum.
        return largestSum <= 2 + TOLERANCE ? List.of() : byFactoring(source, largestSum);
    }

    private double scaled(int row, int at) {
        return sense * matrix.values()[at] / roots[row] / roots[matrix.indices()[at]];
    }

    private List<Integer> byFactoring(String source, double safeShift) {
        int most = size + matrix.values().length;
        int[] rows = new int[most];
        int[] columns = new int[most];
        double[] values = new double[most];
        int count = size;
        for (int i = 0; i < size; i++) {
            rows[i] = i;
            columns[i] = i;
            for (int at = matrix.rowStart()[i]; at < matrix.rowStart()[i + 1] && matrix.indices()[at] < i; at++) {
                rows[count] = i;
                columns[count] = matrix.indices()[at];
                values[count++] = scaled(i, at);
            }
        }
        SparseLdl factor = SparseLdl.ofPattern(
                        size, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count), MAX_WORK)
                .orElseThrow(
                        () -> new BadInputException(
                                source
                                        + ": the quadratic objective couples too many variables to be factored. Split the program among more agents."));
        if (isDefinite(factor, values, TOLERANCE)) {
            return List.of();
        }
        double tooSmall = TOLERANCE;
        double enough = safeShift;
        for (int step = 0; step < STEPS; step++) {
            double shift = Math.sqrt(tooSmall * enough);
            if (isDefinite(factor, values, shift)) {
                enough = shift;
            } else {
                tooSmall = shift;
            }
        }
        isDefinite(factor, values, enough);
        return lowestDirection(factor);
    }

    /** Leaves the shifted matrix factored. */
    private boolean isDefinite(SparseLdl factor, double[] values, double shift) {
        Arrays.fill(values, 0, size, 1 + shift);
        return factor.factor(values, size) == 0;
    }

    private List<Integer> lowestDirection(SparseLdl factor) {
        double[] direction = new Random(1).doubles(size, -1, 1).toArray();
        for (int step = 0; step < STEPS; step++) {
            factor.solveInPlace(direction);
            double largest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
            Arrays.setAll(direction, i -> direction[i] / largest);
        }
        return IntStream.range(0, size)
                .filter(i -> !(Math.abs(direction[i]) < NAMED_SHARE))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(direction[i])))
                .toList();
    }
}
