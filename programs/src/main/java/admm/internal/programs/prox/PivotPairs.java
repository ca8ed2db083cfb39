package admm.internal.programs.prox;

import admm.internal.core.linalg.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pairs each equality, which has no diagonal entry to pivot on, with a variable that has a large coefficient in it. In a
 * network that is a node's balance and its potential, so the factor is as sparse as that of the network.
 */
final class PivotPairs {
    /** A bounded variable has a diagonal entry of its own, so it is a partner only if no free one comes near. */
    private static final double BOUNDED_APPEAL = 1e-2;

    /** Rounds of scaling rows and columns to sum to 1, after which the entries of the best matching stand out. */
    private static final int PASSES = 20;

    private record Entry(int row, int variable, double size) {}

    private PivotPairs() {}

    /** For the variables and then the rows: the partner of an equality that has one, and otherwise itself. */
    static int[] of(WorkingProgram program) {
        int variables = program.size();
        double[] appeal = new double[variables];
        Arrays.fill(appeal, 1);
        program.inequalities().stream()
                .filter(side -> side.item() < variables)
                .forEach(side -> appeal[side.item()] = BOUNDED_APPEAL);
        SparseMatrix.Builder builder = new SparseMatrix.Builder();
        program.matrix().forEach((row, j, value) -> builder.add(row, j, program.isEquality(row) ? value * value : 0));
        SparseMatrix squares = builder.build(program.rows(), variables);
        double[] ofColumns = appeal;
        double[] ofRows = reciprocals(squares.times(ofColumns), null);
        for (int pass = 0; pass < PASSES; pass++) {
            ofColumns = reciprocals(squares.transposeTimes(ofRows), appeal);
            ofRows = reciprocals(squares.times(ofColumns), null);
        }
        List<Entry> entries = new ArrayList<>();
        double[] rowScales = ofRows;
        double[] columnScales = ofColumns;
        squares.forEach((row, j, value) ->
                entries.add(new Entry(variables + row, j, rowScales[row] * value * columnScales[j])));
        entries.sort(Comparator.comparingDouble(entry -> -entry.size()));

        int[] leader = IntStream.range(0, variables + program.rows()).toArray();
        BitSet taken = new BitSet();
        for (Entry entry : entries) {
            if (leader[entry.row()] == entry.row() && !taken.get(entry.variable())) {
                leader[entry.row()] = entry.variable();
                taken.set(entry.variable());
            }
        }
        return leader;
    }

    private static double[] reciprocals(double[] sums, double @Nullable [] numerators) {
        Arrays.setAll(sums, i -> sums[i] > 0 ? (numerators == null ? 1 : numerators[i]) / sums[i] : 0);
        return sums;
    }
}
