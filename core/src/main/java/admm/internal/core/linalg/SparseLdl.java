package admm.internal.core.linalg;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A = L D L' for a sparse symmetric matrix whose pivots have known signs, in a minimum-degree order that is found once
 * for all matrices of one pattern. EJML has no such factor, and an interior-point method needs one: its systems are
 * quasi-definite, and rounding gives some pivots the wrong sign.
 */
public final class SparseLdl implements Factor {
    /** A pivot that rounding has spoilt is replaced by this share of the terms that cancelled in it. */
    private static final double SPOILT_PIVOT = 1e-14;

    private final int size;
    private final int[] place;

    /** The entries by column of the reordered upper triangle: their rows, and their places among the given values. */
    private final int[] entryStart;

    private final int[] entryRow;
    private final int[] entrySource;

    private final int[] parent;
    private final int[] columnStart;
    private final int[] factorRow;
    private final double[] factor;
    private final double[] pivots;

    private SparseLdl(int[] place, int[] rows, int[] columns) {
        this.size = place.length;
        this.place = place;
        entryStart = new int[size + 1];
        for (int entry = 0; entry < rows.length; entry++) {
            entryStart[Math.max(place[rows[entry]], place[columns[entry]]) + 1]++;
        }
        accumulate(entryStart);
        entryRow = new int[rows.length];
        entrySource = new int[rows.length];
        int[] next = entryStart.clone();
        for (int entry = 0; entry < rows.length; entry++) {
            int at = next[Math.max(place[rows[entry]], place[columns[entry]])]++;
            entryRow[at] = Math.min(place[rows[entry]], place[columns[entry]]);
            entrySource[at] = entry;
        }
        parent = new int[size];
        columnStart = new int[size + 1];
        growEliminationTree();
        factorRow = new int[columnStart[size]];
        factor = new double[columnStart[size]];
        pivots = new double[size];
    }

    /**
     * For matrices with an entry at each (rows[e], columns[e]) and its mirror image; entries of one place add up. Empty if
     * a factor would take more than {@code maxWork} multiplications.
     */
    public static Optional<SparseLdl> ofPattern(int size, int[] rows, int[] columns, double maxWork) {
        List<Set<Integer>> neighbours = new ArrayList<>();
        for (int node = 0; node < size; node++) {
            neighbours.add(new HashSet<>());
        }
        for (int entry = 0; entry < rows.length; entry++) {
            if (rows[entry] != columns[entry]) {
                neighbours.get(rows[entry]).add(columns[entry]);
                neighbours.get(columns[entry]).add(rows[entry]);
            }
        }
        return MinimumDegree.of(neighbours, maxWork).map(order -> new SparseLdl(order.place(), rows, columns));
    }

    private void growEliminationTree() {
        int[] visitedBy = new int[size];
        for (int k = 0; k < size; k++) {
            parent[k] = -1;
            visitedBy[k] = k;
            for (int at = entryStart[k]; at < entryStart[k + 1]; at++) {
                for (int i = entryRow[at]; visitedBy[i] != k; i = parent[i]) {
                    parent[i] = parent[i] < 0 ? k : parent[i];
                    columnStart[i + 1]++;
                    visitedBy[i] = k;
                }
            }
        }
        accumulate(columnStart);
    }

    private static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }

    /**
     * Factors the matrix with these values, whose first {@code positives} rows have positive pivots and the others negative
     * ones. Returns how many pivots had to be replaced, which is 0 for a matrix that is safely of that kind.
     */
    public int factor(double[] values, int positives) {
        double[] signs = new double[size];
        for (int i = 0; i < size; i++) {
            signs[place[i]] = i < positives ? 1 : -1;
        }
        double[] row = new double[size];
        int[] reached = new int[size];
        int[] visitedBy = new int[size];
        int[] columnEnd = columnStart.clone();
        int replaced = 0;
        for (int k = 0; k < size; k++) {
            int top = scatter(k, values, row, reached, visitedBy);
            double pivot = row[k];
            double terms = Math.abs(pivot);
            row[k] = 0;
            for (; top < size; top++) {
                int i = reached[top];
                double entry = row[i];
                row[i] = 0;
                for (int at = columnStart[i]; at < columnEnd[i]; at++) {
                    row[factorRow[at]] -= factor[at] * entry;
                }
                double multiple = entry / pivots[i];
                pivot -= multiple * entry;
                terms += Math.abs(multiple * entry);
                factorRow[columnEnd[i]] = k;
                factor[columnEnd[i]++] = multiple;
            }
            boolean isSound = signs[k] * pivot > SPOILT_PIVOT * terms;
            pivots[k] = isSound ? pivot : signs[k] * Math.max(Math.abs(pivot), SPOILT_PIVOT * terms);
            replaced += isSound ? 0 : 1;
        }
        return replaced;
    }

    /** Spreads column k over {@code row}, and lists from the returned place on the columns that row k of L reaches, in order. */
    private int scatter(int k, double[] values, double[] row, int[] reached, int[] visitedBy) {
        int top = size;
        visitedBy[k] = k;
        for (int at = entryStart[k]; at < entryStart[k + 1]; at++) {
            row[entryRow[at]] += values[entrySource[at]];
            int length = 0;
            for (int i = entryRow[at]; visitedBy[i] != k; i = parent[i]) {
                reached[length++] = i;
                visitedBy[i] = k;
            }
            while (length > 0) {
                reached[--top] = reached[--length];
            }
        }
        return top;
    }

    @Override
    public void solveInPlace(double[] vector) {
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            x[place[i]] = vector[i];
        }
        for (int i = 0; i < size; i++) {
            double known = x[i];
            for (int at = columnStart[i]; known != 0 && at < columnStart[i + 1]; at++) {
                x[factorRow[at]] -= factor[at] * known;
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            double sum = x[i] / pivots[i];
            for (int at = columnStart[i]; at < columnStart[i + 1]; at++) {
                sum -= factor[at] * x[factorRow[at]];
            }
            x[i] = sum;
        }
        for (int i = 0; i < size; i++) {
            vector[i] = x[place[i]];
        }
    }
}
