package admm.internal.models.family;

import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A site's risk sets, each built from single rows by unions of two disjoint sets, which they share.
 *
 * <p>The usual running sums take a row out again when its interval ends, and get a covariance as a difference of moments.
 * Both cancel digits: the first where hazards differ widely, and the second so that a column which is constant within
 * each stratum seems to carry information. Here nothing is subtracted. A set's hazard is the sum of its two parts', and
 * its variance is theirs plus p (1 − p) times the squared contrast of their means. So the Hessian is a Gram matrix with a
 * row for each union. There are O(n) unions, or O(n log n) where rows enter late.
 *
 * <p>Sets are numbered: first the rows, then the unions, each after its parts.
 */
final class RiskSets {
    private final Observations rows;
    private final int count;
    private final int[] firsts;
    private final int[] seconds;

    /** The factor on the second part's hazard, which is Efron's for tied events and otherwise 1. */
    private final double[] factors;

    /** By event, its row, the set that it is drawn from, and its tie's mean weight. */
    private final int[] events;

    private final int[] drawnFrom;
    private final double[] drawWeights;

    /** Efron's factor where all rows at risk are tied, so that no union carries it; otherwise 1. */
    private final double[] drawFactors;

    /** Where each tie begins among the events, and last their number. */
    private final int[] ties;

    private RiskSets(Observations rows, RiskSetBuilder built) {
        this.rows = rows;
        this.count = rows.count();
        this.firsts = built.firsts.build().toArray();
        this.seconds = built.seconds.build().toArray();
        this.factors = built.factors.build().toArray();
        this.events = built.events.build().toArray();
        this.drawnFrom = built.drawnFrom.build().toArray();
        this.drawFactors = built.drawFactors.build().toArray();
        this.ties = built.ties.add(events.length).build().toArray();
        this.drawWeights = meanOfTie(e -> rows.weight(events[e]));
    }

    static RiskSets of(Observations rows) {
        return new RiskSets(rows, new RiskSetBuilder(rows));
    }

    int unions() {
        return firsts.length;
    }

    Weighed weighedBy(double[] eta) {
        return new Weighed(eta);
    }

    private double[] meanOfTie(IntToDoubleFunction ofEvent) {
        double[] means = new double[events.length];
        for (int tie = 1; tie < ties.length; tie++) {
            double sum = 0;
            for (int e = ties[tie - 1]; e < ties[tie]; e++) {
                sum += ofEvent.applyAsDouble(e);
            }
            Arrays.fill(means, ties[tie - 1], ties[tie], sum / (ties[tie] - ties[tie - 1]));
        }
        return means;
    }

    /** The sets under given linear predictors. */
    final class Weighed {
        /** By union, the share of each part in its hazard. */
        private final double[] firstShares = new double[unions()];

        private final double[] secondShares = new double[unions()];

        /** By set, the weight of the events that are expected to come from it. */
        private final double[] expected = new double[count + unions()];

        private final double loss;

        /** A set's hazard is kept as a multiple of e^η for its highest η, so that it neither overflows nor vanishes. */
        private Weighed(double[] eta) {
            double[] highest = Arrays.copyOf(eta, expected.length);
            double[] hazards = new double[expected.length];
            for (int i = 0; i < count; i++) {
                hazards[i] = rows.weight(i);
            }
            for (int u = 0; u < firsts.length; u++) {
                double lead = highest[firsts[u]] - highest[seconds[u]];
                double lesser = Exp.of(-Math.abs(lead));
                double first = hazards[firsts[u]] * (lead > 0 ? 1 : lesser);
                double second = hazards[seconds[u]] * factors[u] * (lead > 0 ? lesser : 1);
                highest[count + u] = highest[lead > 0 ? firsts[u] : seconds[u]];
                hazards[count + u] = first + second;
                firstShares[u] = first / (first + second);
                secondShares[u] = second / (first + second);
            }
            double sum = 0;
            for (int e = 0; e < events.length; e++) {
                int set = drawnFrom[e];
                // All draws of a tie have the same highest η, so each event may take it with its own weight.
                sum += drawWeights[e] * StrictMath.log(drawFactors[e] * hazards[set])
                        + rows.weight(events[e]) * (highest[set] - eta[events[e]]);
                expected[set] += drawWeights[e];
            }
            loss = sum;
            shareOut(expected);
        }

        double loss() {
            return loss;
        }

        /** Passes an amount on each set down to its rows, in proportion to their hazards. */
        private void shareOut(double[] amounts) {
            for (int u = firsts.length - 1; u >= 0; u--) {
                amounts[firsts[u]] += firstShares[u] * amounts[count + u];
                amounts[seconds[u]] += secondShares[u] * amounts[count + u];
            }
        }

        /** By row, the loss's derivative by its η: its expected events less its observed ones. */
        double[] slopes() {
            double[] slopes = Arrays.copyOf(expected, count);
            for (int row : events) {
                slopes[row] -= rows.weight(row);
            }
            return slopes;
        }

        /** By set, the mean of its rows' values under their hazards. Equal values give exactly that value. */
        private double[] means(double[] values) {
            double[] means = Arrays.copyOf(values, expected.length);
            for (int u = 0; u < firsts.length; u++) {
                double first = means[firsts[u]];
                means[count + u] = first + secondShares[u] * (means[seconds[u]] - first);
            }
            return means;
        }

        /** By union, the difference between its parts' means. */
        double[] contrasts(double[] values) {
            double[] means = means(values);
            double[] contrasts = new double[firsts.length];
            for (int u = 0; u < firsts.length; u++) {
                contrasts[u] = means[seconds[u]] - means[firsts[u]];
            }
            return contrasts;
        }

        /** By union, the weight of its squared contrast in the Hessian. */
        double[] contrastWeights() {
            double[] weights = new double[firsts.length];
            Arrays.setAll(weights, u -> expected[count + u] * firstShares[u] * secondShares[u]);
            return weights;
        }

        /** The loss's Hessian by the rows' η, times a vector. */
        double[] curvatureTimes(double[] values) {
            double[] contrasts = contrasts(values);
            double[] weights = contrastWeights();
            double[] amounts = new double[expected.length];
            for (int u = 0; u < firsts.length; u++) {
                amounts[firsts[u]] -= weights[u] * contrasts[u];
                amounts[seconds[u]] += weights[u] * contrasts[u];
            }
            shareOut(amounts);
            return Arrays.copyOf(amounts, count);
        }

        /** By row, its weighted score residual for a column, with the sign of the loss's gradient. */
        double[] scores(double[] column) {
            double[] means = means(column);
            double[] meansAtRisk = meanOfTie(e -> means[drawnFrom[e]]);
            double[] scores = curvatureTimes(column);
            for (int e = 0; e < events.length; e++) {
                scores[events[e]] -= rows.weight(events[e]) * (column[events[e]] - meansAtRisk[e]);
            }
            return scores;
        }
    }
}
