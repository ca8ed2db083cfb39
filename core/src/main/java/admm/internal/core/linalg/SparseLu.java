package admm.internal.core.linalg;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A = L U for a sparse symmetric matrix that need not be definite, by Gilbert and Peierls's method. Columns go in a
 * minimum-degree order that is found once for all matrices of one pattern. A pivot is the diagonal entry, which keeps that
 * order sparse, unless that is tiny for its column; then it is the next row in the order, and failing that the largest entry. EJML's sparse LU always takes the largest entry, and so fills in.
 */
public final class SparseLu implements Factor {
    /** The diagonal entry is the pivot if it is at least this share of the largest candidate. */
    private static final double PIVOT_THRESHOLD = 1e-2;

    /** Sparse columns that grow at their end. */
    private static final class Columns {
        final int[] start;
        int[] rows = new int[16];
        double[] values = new double[16];
        int size;

        Columns(int count) {
            start = new int[count + 1];
        }

        void add(int row, double value) {
            if (size == rows.length) {
                rows = Arrays.copyOf(rows, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            rows[size] = row;
            values[size++] = value;
        }

        void subtractFrom(double[] vector, int column, double multiple) {
            for (int at = start[column]; at < start[column + 1]; at++) {
                vector[rows[at]] -= values[at] * multiple;
            }
        }
    }

    private final int size;
    private final int[] order;
    private final int[] rowStart;
    private final int[] indices;

    /** Both leave out the diagonal, and keep the matrix's own numbers for their rows. */
    private final Columns lower;

    private final Columns upper;
    private final double[] pivots;
    private final int[] pivotRow;

    /** By row, the step at which it was the pivot; −1 before that. */
    private final int[] stepOf;

    private final int[] visitedBy;
    private final int[] reached;
    private final int[] path;
    private final int[] nextEntry;

    /** The end of the part of each column of L that a search must follow. */
    private final int[] searchEnd;

    private SparseLu(SparseMatrix pattern, int[] order) {
        size = order.length;
        rowStart = pattern.rowStart();
        indices = pattern.indices();
        this.order = order;
        lower = new Columns(size);
        upper = new Columns(size);
        pivots = new double[size];
        pivotRow = new int[size];
        stepOf = new int[size];
        visitedBy = new int[size];
        reached = new int[size];
        path = new int[size];
        nextEntry = new int[size];
        searchEnd = new int[size];
    }

    /**
     * For symmetric matrices with entries where this one has them. Empty if a factor would take over {@code maxWork}
     * multiplications.
     *
     * @param leader by column, itself or the column that it directly follows, because each is to be the other's pivot
     */
    public static Optional<SparseLu> ofPattern(SparseMatrix pattern, int[] leader, double maxWork) {
        List<Set<Integer>> neighbours = Stream.<Set<Integer>>generate(HashSet::new)
                .limit(pattern.rows())
                .collect(Collectors.toList());
        pattern.forEach((row, column, value) -> {
            if (leader[row] != leader[column]) {
                neighbours.get(leader[row]).add(leader[column]);
            }
        });
        return MinimumDegree.of(neighbours, maxWork)
                .map(found -> new SparseLu(
                        pattern,
                        IntStream.range(0, leader.length)
                                .mapToLong(column ->
                                        (2L * found.place()[leader[column]] + (leader[column] == column ? 0 : 1))
                                                        << Integer.SIZE
                                                | column)
                                .sorted()
                                .mapToInt(key -> (int) key)
                                .toArray()));
    }

    /** Factors the matrix with these values in the pattern's places. A singular one gives solutions that are not finite. */
    public void factor(double[] values) {
        lower.size = 0;
        upper.size = 0;
        Arrays.fill(stepOf, -1);
        Arrays.fill(visitedBy, -1);
        double[] column = new double[size];
        int[] usualRow = IntStream.range(0, size).toArray();
        int[] usualColumn = usualRow.clone();
        for (int step = 0; step < size; step++) {
            int own = order[step];
            int top = size;
            for (int at = rowStart[own]; at < rowStart[own + 1]; at++) {
                column[indices[at]] = values[at];
                top = search(indices[at], step, top);
            }
            int largest = -1;
            for (int at = top; at < size; at++) {
                int row = reached[at];
                if (stepOf[row] >= 0) {
                    lower.subtractFrom(column, stepOf[row], column[row]);
                    upper.add(row, column[row]);
                } else if (largest < 0 || Math.abs(column[row]) > Math.abs(column[largest])) {
                    largest = row;
                }
            }
            double least = PIVOT_THRESHOLD * Math.abs(column[largest]);
            int next = usualRow[order[Math.min(step + 1, size - 1)]];
            int pivot = Math.abs(column[usualRow[own]]) >= least
                    ? usualRow[own]
                    : Math.abs(column[next]) >= least ? next : largest;
            // The column that counted on the pivot's row gets this one's instead.
            usualRow[usualColumn[pivot]] = usualRow[own];
            usualColumn[usualRow[own]] = usualColumn[pivot];
            pivotRow[step] = pivot;
            pivots[step] = column[pivot];
            stepOf[pivot] = step;
            for (int at = top; at < size; at++) {
                int row = reached[at];
                if (stepOf[row] < 0) {
                    lower.add(row, column[row] / pivots[step]);
                }
                column[row] = 0;
            }
            lower.start[step + 1] = lower.size;
            upper.start[step + 1] = upper.size;
            searchEnd[step] = lower.size;
            prune(step);
        }
    }

    /** Puts the rows that one row reaches through L before {@code top} in {@link #reached}, each before those it changes. */
    private int search(int from, int step, int top) {
        int first = top;
        int depth = visitedBy[from] == step ? -1 : 0;
        path[0] = from;
        while (depth >= 0) {
            int row = path[depth];
            int earlier = stepOf[row];
            if (visitedBy[row] != step) {
                visitedBy[row] = step;
                nextEntry[depth] = earlier < 0 ? 0 : lower.start[earlier];
            }
            int end = earlier < 0 ? 0 : searchEnd[earlier];
            while (nextEntry[depth] < end && visitedBy[lower.rows[nextEntry[depth]]] == step) {
                nextEntry[depth]++;
            }
            if (nextEntry[depth] < end) {
                path[depth + 1] = lower.rows[nextEntry[depth]];
                depth++;
            } else {
                reached[--first] = row;
                depth--;
            }
        }
        return first;
    }

    /** Eisenstat and Liu's pruning: what a column holds beyond the new pivot's row is also reached through that row. */
    private void prune(int step) {
        for (int at = upper.start[step]; at < upper.size; at++) {
            int earlier = stepOf[upper.rows[at]];
            int end = lower.start[earlier + 1];
            int found = searchEnd[earlier] == end ? lower.start[earlier] : end;
            while (found < end && lower.rows[found] != pivotRow[step]) {
                found++;
            }
            if (found == end) {
                continue;
            }
            int kept = lower.start[earlier];
            for (int entry = kept; entry < end; entry++) {
                int row = lower.rows[entry];
                double value = lower.values[entry];
                if (stepOf[row] >= 0) {
                    lower.rows[entry] = lower.rows[kept];
                    lower.values[entry] = lower.values[kept];
                    lower.rows[kept] = row;
                    lower.values[kept++] = value;
                }
            }
            searchEnd[earlier] = kept;
        }
    }

    @Override
    public void solveInPlace(double[] vector) {
        double[] work = vector.clone();
        for (int step = 0; step < size; step++) {
            if (work[pivotRow[step]] != 0) {
                lower.subtractFrom(work, step, work[pivotRow[step]]);
            }
        }
        for (int step = size - 1; step >= 0; step--) {
            vector[order[step]] = work[pivotRow[step]] / pivots[step];
            upper.subtractFrom(work, step, vector[order[step]]);
        }
    }
}
