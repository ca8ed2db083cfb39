package admm.internal.models.family;

import static java.util.Objects.requireNonNull;

import admm.internal.models.design.FollowUp;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;

/**
 * Harrell's C: of the pairs of an event and a row of its stratum that outlives it, the weighted share in which the event
 * has the higher η. Equal predictors count half.
 */
final class Concordance {
    private final Predictions rows;
    private final FollowUp followUp;
    private double concordant;
    private double pairs;

    private Concordance(Predictions rows, FollowUp followUp) {
        this.rows = rows;
        this.followUp = followUp;
    }

    /** NaN if there is no such pair. */
    static double of(Predictions rows) {
        Concordance sums = new Concordance(rows, requireNonNull(rows.followUp()));
        for (int[] stratum : sums.followUp.byStratum()) {
            sums.add(Arrays.stream(stratum)
                    .filter(row -> Arrays.binarySearch(rows.measured(), row) >= 0)
                    .toArray());
        }
        return sums.concordant / sums.pairs;
    }

    /** Goes back in time, with the weights of the rows at risk in a Fenwick tree by their rank. */
    private void add(int[] stratum) {
        double[] starts = followUp.starts();
        double[] stops = followUp.stops();
        double[] ranked = FollowUp.distinct(
                Arrays.stream(stratum).mapToDouble(row -> rows.eta()[row]).toArray());
        IntUnaryOperator rank = row -> Arrays.binarySearch(ranked, rows.eta()[row] + 0.0);
        double[] tree = new double[ranked.length + 1];
        int[] byStop = latestFirst(stratum, stops);
        int[] byStart = starts == null ? new int[0] : latestFirst(stratum, starts);
        int entered = 0;
        int left = 0;
        for (int event : byStop) {
            if (rows.targets()[event] == 0) {
                continue;
            }
            for (; outlives(byStop[entered], event); entered++) {
                change(tree, rank.applyAsInt(byStop[entered]), rows.weight(byStop[entered]));
            }
            for (; starts != null && left < byStart.length && starts[byStart[left]] >= stops[event]; left++) {
                change(tree, rank.applyAsInt(byStart[left]), -rows.weight(byStart[left]));
            }
            int own = rank.applyAsInt(event);
            concordant += rows.weight(event) * (below(tree, own) + below(tree, own + 1)) / 2;
            pairs += rows.weight(event) * below(tree, ranked.length);
        }
    }

    private boolean outlives(int row, int event) {
        double[] stops = followUp.stops();
        return stops[row] > stops[event] || (stops[row] == stops[event] && rows.targets()[row] == 0);
    }

    /** At one time, censored rows come before events. */
    private int[] latestFirst(int[] stratum, double[] times) {
        return Arrays.stream(stratum)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(row -> 0.0 - times[row])
                        .thenComparingDouble(row -> rows.targets()[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    private static void change(double[] tree, int rank, double weight) {
        for (int node = rank + 1; node < tree.length; node += node & -node) {
            tree[node] += weight;
        }
    }

    private static double below(double[] tree, int rank) {
        double sum = 0;
        for (int node = rank; node > 0; node -= node & -node) {
            sum += tree[node];
        }
        return sum;
    }
}
