package admm.internal.models.inference;

import static java.util.Objects.requireNonNull;

import admm.internal.core.linalg.GramSum;
import admm.internal.core.linalg.Symmetric;
import admm.internal.models.design.Groups;
import admm.internal.models.design.Observations;
import admm.internal.models.family.SiteLoss;
import admm.internal.models.schema.InferenceOptions;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sums over a site's rows that standard errors and the likelihood need, taken once, at the solution.
 *
 * @param information the expected Hessian; null where the Hessian itself serves
 * @param meat the sum of the outer products of the rows' or clusters' scores; null unless the errors are a sandwich
 * @param clusters the number of those products
 */
public record SiteEvidence(
        double pearson,
        double likelihoodConstant,
        Weighting weighting,
        @Nullable Symmetric information,
        @Nullable Symmetric meat,
        long clusters) {

    /**
     * What tells frequencies from sampling weights.
     *
     * @param perTrial the sum of the weights without the trials; 0 for rows that have none
     * @param whole whether each row's weight, per trial if it has those, is a whole number
     * @param wholeTargets false for rates and shares, and for all rows that have trials
     */
    public record Weighting(double total, double perTrial, boolean whole, boolean wholeTargets) {
        /** A weight that was multiplied by the trials and divided again may be off by rounding. */
        private static final double ROUNDING = 1e-12;

        static Weighting of(Observations rows) {
            double[] trials = rows.extras().trials();
            double[] perTrial = rows.weighted(i -> trials == null ? 1 : 1 / trials[i]);
            return new Weighting(
                    rows.weightedSum(target -> 1),
                    trials == null ? 0 : Arrays.stream(perTrial).sum(),
                    Arrays.stream(perTrial)
                            .allMatch(weight -> Math.abs(weight - Math.rint(weight)) <= ROUNDING * weight),
                    (trials == null || Arrays.stream(trials).allMatch(count -> count == 1))
                            && Arrays.stream(rows.target()).allMatch(target -> target == Math.rint(target)));
        }

        /** How many counts the rows stand for. A weight repeats a count, but is the exposure of a rate or the trials of a share. */
        double counts(long rows) {
            return perTrial > 0 ? perTrial : wholeTargets ? total : rows;
        }

        Weighting plus(Weighting other) {
            return new Weighting(
                    total + other.total,
                    perTrial + other.perTrial,
                    whole && other.whole,
                    wholeTargets && other.wholeTargets);
        }
    }

    /** {@code withMatrices} is false for a fit that is too wide for them. */
    public static SiteEvidence of(
            SiteLoss loss, Observations rows, double[] x, InferenceOptions options, boolean withMatrices) {
        int[] clusters = rows.extras().clusters();
        int[][] members = withMatrices && options.errors().isSandwich()
                ? Groups.byCode(
                        clusters == null ? IntStream.range(0, rows.count()).toArray() : clusters)
                : null;
        return new SiteEvidence(
                loss.pearson(x),
                loss.likelihoodConstant(),
                Weighting.of(rows),
                withMatrices ? loss.expectedInformation(x).orElse(null) : null,
                members == null ? null : meat(loss.scores(x), members, x.length),
                members == null ? 0 : members.length);
    }

    private static Symmetric meat(SiteLoss.RowScores scores, int[][] clusters, int dimension) {
        GramSum gram = GramSum.of(dimension, clusters.length);
        double[] score = new double[dimension];
        for (int from = 0; from < clusters.length; from += GramSum.PANEL_ROWS) {
            int count = Math.min(GramSum.PANEL_ROWS, clusters.length - from);
            for (int g = 0; g < count; g++) {
                Arrays.fill(score, 0);
                for (int row : clusters[from + g]) {
                    scores.addTo(score, row);
                }
                System.arraycopy(score, 0, gram.panel()[g], 0, dimension);
            }
            gram.add(count);
        }
        return gram.total();
    }

    public SiteEvidence plus(SiteEvidence other) {
        return new SiteEvidence(
                pearson + other.pearson,
                likelihoodConstant + other.likelihoodConstant,
                weighting.plus(other.weighting),
                information == null ? null : information.plus(requireNonNull(other.information)),
                meat == null ? null : meat.plus(requireNonNull(other.meat)),
                clusters + other.clusters);
    }
}
