package admm.internal.programs.prox;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.linalg.SparseLu;
import admm.internal.core.linalg.SparseMatrix;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Newton system of a prox step, [Q + G + Θ, A'; A, −Θ⁻¹], where the weights Θ come from the inequalities. Only the
 * blocks of the shared variables are dense.
 */
final class KktSystem {
    /** A factor takes about ten seconds at this many multiplications. */
    private static final double MAX_WORK = 1e10;

    /** In units of {@link Barrier#unit}. It keeps the matrix regular where equalities repeat, or nothing holds a variable. */
    private static final double REGULARISATION = 1e-14;

    private static final int MAX_REFINEMENTS = 3;

    /** A row whose weight is this many units holds nearly as an equality does, and is scaled as one. */
    private static final double STIFF = 1e3;

    private final WorkingProgram program;
    private final int[][] blocks;
    private final SparseLu factor;

    /** Q and A in the matrix's pattern, and those with G. */
    private final double[] fixed;

    private final double[] penalised;

    /** The matrix, with each row and column scaled by the size that its pivot will have. */
    private final SparseMatrix scaled;

    private final double[] scales;

    /** The penalty is dense within each block of variables. */
    KktSystem(WorkingProgram program, int[][] blocks) {
        this.program = program;
        this.blocks = blocks;
        int variables = program.size();
        int size = variables + program.rows();
        SparseMatrix.Builder pattern = new SparseMatrix.Builder();
        IntStream.range(0, size).forEach(i -> pattern.add(i, i, 1));
        for (int[] block : blocks) {
            Arrays.stream(block).forEach(i -> Arrays.stream(block).forEach(j -> pattern.add(i, j, 1)));
        }
        forEachFixed((i, j, value) -> pattern.add(i, j, 1));
        this.scaled = pattern.build(size, size);
        this.fixed = new double[scaled.values().length];
        forEachFixed((i, j, value) -> fixed[scaled.placeOf(i, j)] = value);
        this.penalised = fixed.clone();
        this.scales = new double[size];
        this.factor = SparseLu.ofPattern(scaled, PivotPairs.of(program), MAX_WORK)
                .orElseThrow(() -> new BadInputException(Words.format(
                        "The program is too large: a step would take over %.0e multiplications. Split it among more agents.",
                        MAX_WORK)));
    }

    private void forEachFixed(SparseMatrix.EntryVisitor visitor) {
        program.quadratic().forEach(visitor);
        program.matrix().forEach((row, j, value) -> {
            visitor.visit(program.size() + row, j, value);
            visitor.visit(j, program.size() + row, value);
        });
    }

    void setPenalty(List<Symmetric> penalties) {
        System.arraycopy(fixed, 0, penalised, 0, fixed.length);
        for (int block = 0; block < blocks.length; block++) {
            int[] own = blocks[block];
            for (int i = 0; i < own.length; i++) {
                for (int j = 0; j < own.length; j++) {
                    penalised[scaled.placeOf(own[i], own[j])] +=
                            penalties.get(block).get(i, j);
                }
            }
        }
    }

    /** {@code weights} has Θ for the variables and then the rows; that of an equality is not used. */
    void factor(double[] weights, Barrier barrier) {
        double[] values = scaled.values();
        System.arraycopy(penalised, 0, values, 0, values.length);
        for (int i = 0; i < weights.length; i++) {
            int at = scaled.placeOf(i, i);
            boolean isVariable = i < program.size();
            double usual = isVariable ? barrier.unit() : -1 / barrier.unit();
            values[at] += REGULARISATION * usual
                    + (isVariable
                            ? weights[i] + barrier.ridge()
                            : program.isEquality(i - program.size()) ? 0 : -1 / weights[i]);
            scales[i] = Math.abs(values[at]) + (isVariable ? barrier.unit() : 0);
        }
        int variables = program.size();
        program.matrix()
                .forEach((row, j, value) -> scales[j] += program.isEquality(row)
                        ? 0
                        : value * value * Math.min(weights[variables + row], STIFF * barrier.unit()));
        program.matrix().forEach((row, j, value) -> scales[variables + row] += value * value / scales[j]);
        Arrays.setAll(scales, i -> 1 / Math.sqrt(scales[i]));
        for (int i = 0; i < weights.length; i++) {
            for (int at = scaled.rowStart()[i]; at < scaled.rowStart()[i + 1]; at++) {
                values[at] *= scales[i] * scales[scaled.indices()[at]];
            }
        }
        factor.factor(values);
    }

    /** Refines the solution until its residual has shrunk by the given factor. */
    double[] solve(double[] right, double reduction) {
        double[] target = scale(right);
        double[] solution = factor.solve(target);
        for (int step = 0; step < MAX_REFINEMENTS; step++) {
            double[] residual = Vectors.minus(target, scaled.times(solution));
            if (!(Vectors.norm(residual) > reduction * Vectors.norm(target))) {
                break;
            }
            Vectors.addScaled(solution, 1, factor.solve(residual));
        }
        return scale(solution);
    }

    private double[] scale(double[] vector) {
        double[] product = new double[vector.length];
        Arrays.setAll(product, i -> scales[i] * vector[i]);
        return product;
    }
}
