package admm.internal.models.cost;

import static java.util.Objects.requireNonNull;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.TiltedProx;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import admm.internal.models.design.RowSteps;
import admm.internal.models.family.RowLoss;
import admm.internal.models.family.SiteLoss;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The inexact prox of sparse rows under a diagonal penalty, by dual coordinate ascent (Shalev-Shwartz and Zhang, 2013).
 *
 * <p>Each row has a predictor η of its own, and the loss's slopes there give the estimate w in closed form. A pass takes
 * the rows in turn, and moves each η, and w with it, until the two agree on that row. The predictors outlive a step, so a
 * few passes suffice where conjugate gradients would start afresh. Where passes stop paying, as they do at the rounding
 * floor, another solver takes over for good.
 */
final class DualProx implements TiltedProx {

    /** One to five passes are usual. So many cost more than Newton's method with conjugate gradients. */
    private static final int MAX_PASSES = 40;
    /** A fixed order is slow where rows are alike, so they are shuffled, in runs that are long enough to read fast. */
    private static final int RUN = 16;
    /** A slope's rounding, as a share of its terms. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);
    /** The share of a row's mismatch that its step may leave. The other rows' steps bring back more. */
    private static final double ROW_SLACK = 0.1;
    /** Bisections that take any bracket down to rounding. */
    private static final int MAX_ROW_TRIALS = 60;
    /** A pass leaves a larger share of the gap than the one before, as the fast modes die first. */
    private static final double SLOWING = 1.5;
    /** What a pass is taken to leave of the gap, at least, while that is known only from an earlier step. */
    private static final double LEAST_CONTRACTION = 0.1;

    private final RowLoss loss;
    private final Observations rows;
    private final DesignMatrix design;
    private final Symmetric.Diagonal ridge;
    private final double[] ridgeCentre;
    private final double slack;
    private final TiltedProx fallback;

    private @Nullable Metric metric;
    private @Nullable PredictorTrend trend;
    private boolean hasGivenUp;

    /** The diagonal of the penalty plus the ridge. */
    private record Metric(double[] diagonal, RowSteps steps) {

        double squaredDistance(double[] a, double[] b) {
            double sum = 0;
            for (int k = 0; k < a.length; k++) {
                sum += diagonal[k] * (a[k] - b[k]) * (a[k] - b[k]);
            }
            return sum;
        }
    }

    /** The cost is the rows' loss plus ½ ‖w − ridgeCentre‖² in the ridge. */
    DualProx(SiteLoss.Terms terms, Symmetric.Diagonal ridge, double[] ridgeCentre, double slack, TiltedProx fallback) {
        this.loss = terms.loss();
        this.rows = terms.rows();
        this.design = terms.design();
        this.ridge = ridge;
        this.ridgeCentre = ridgeCentre;
        this.slack = slack;
        this.fallback = fallback;
    }

    /** An l1 term or a bound would make every step touch all of w. */
    static boolean suits(SiteLoss.Terms terms, ProxOptions options) {
        return options.matrixFree()
                && options.slack() > 0
                && options.nonsmooth() == null
                && RowSteps.suits(terms.design());
    }

    @Override
    public void setPenalty(Symmetric penalty) {
        fallback.setPenalty(penalty);
        if (!(penalty instanceof Symmetric.Dense) && !hasGivenUp) {
            double[] diagonal = ridge.plus(penalty).diagonal();
            double[] inverse = new double[diagonal.length];
            Arrays.setAll(inverse, k -> 1 / diagonal[k]);
            metric = new Metric(diagonal, new RowSteps(design, rows.features(), inverse));
        } else {
            giveUp();
        }
    }

    @Override
    public double step(double[] centre, double[] tilt, double[] x) {
        OptionalDouble value = hasGivenUp ? OptionalDouble.empty() : ascend(centre, tilt, x);
        if (value.isPresent()) {
            return value.getAsDouble();
        }
        giveUp();
        return fallback.step(centre, tilt, x);
    }

    private void giveUp() {
        hasGivenUp = true;
        metric = null;
        trend = null;
    }

    /** Leaves x as it is unless it succeeds. */
    private OptionalDouble ascend(double[] centre, double[] tilt, double[] x) {
        Metric in = requireNonNull(metric);
        PredictorTrend before = trend == null ? PredictorTrend.at(rows.predictors(design, x)) : trend;
        double[] predictors = before.extrapolated();
        double[] slopes = predictors.clone();
        differentiate(slopes);
        // Summed afresh, so that no rounding is carried from step to step.
        double[] point = design.correlate(slopes);
        for (int k = 0; k < point.length; k++) {
            point[k] = centre[k] - (point[k] + pull(k, centre, tilt)) / in.diagonal()[k];
        }
        in.steps().moveTo(point);
        double contraction = before.contraction();
        double earlierGap = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            double gap = pass(predictors, slopes, in.steps(), new Random(pass));
            if (!Double.isFinite(gap)) {
                break;
            }
            in.steps().read(point);
            // The gap is that before the pass, which has presumably shrunk it about as the last measured one did.
            if (pass > 0) {
                contraction = SLOWING * gap < earlierGap ? SLOWING * gap / earlierGap : 1;
            }
            double left = gap * (pass == 0 ? Math.max(contraction, LEAST_CONTRACTION) : contraction);
            if (left <= slack * slack * in.squaredDistance(point, x)) {
                double value = valueAt(point, predictors, centre, tilt);
                if (!Double.isFinite(value)) {
                    break;
                }
                trend = before.next(predictors, contraction);
                System.arraycopy(point, 0, x, 0, x.length);
                return OptionalDouble.of(value);
            }
            earlierGap = gap;
        }
        return OptionalDouble.empty();
    }

    /** The slope at the centre of all but the rows' loss. */
    private double pull(int k, double[] centre, double[] tilt) {
        return tilt[k] + ridge.entries()[k] * (centre[k] - ridgeCentre[k]);
    }

    /** The loss comes from the rows' tangents, whose error is the duality gap. Their gradient balances the other terms. */
    private double valueAt(double[] point, double[] predictors, double[] centre, double[] tilt) {
        double[] diagonal = requireNonNull(metric).diagonal();
        double[] slopes = predictors.clone();
        double value = differentiate(slopes);
        for (int row = 0; row < slopes.length; row++) {
            value -= slopes[row] * (predictors[row] - rows.offset(row));
        }
        for (int k = 0; k < point.length; k++) {
            double gradient = diagonal[k] * (centre[k] - point[k]) - pull(k, centre, tilt);
            double offset = point[k] - ridgeCentre[k];
            value += gradient * point[k] + ridge.entries()[k] * offset * offset / 2;
        }
        return value;
    }

    /** Overwrites the predictors with the rows' weighted slopes, and returns their loss. */
    private double differentiate(double[] predictors) {
        double sum = 0;
        for (int from = 0; from < predictors.length; from += DesignMatrix.BLOCK) {
            sum += loss.differentiate(from, Math.min(predictors.length, from + DesignMatrix.BLOCK), predictors, rows);
        }
        return sum;
    }

    /** Returns twice the duality gap as the rows were met, which bounds the squared error of w in the metric. */
    private double pass(double[] predictors, double[] slopes, RowSteps steps, Random random) {
        int[] runs = new int[(predictors.length + RUN - 1) / RUN];
        for (int n = 0; n < runs.length; n++) {
            int other = random.nextInt(n + 1);
            runs[n] = runs[other];
            runs[other] = n * RUN;
        }
        double gap = 0;
        for (int from : runs) {
            for (int row = from; row < Math.min(predictors.length, from + RUN); row++) {
                gap += settle(row, predictors, slopes, steps);
            }
        }
        return gap;
    }

    /** Moves a row's η by Newton's step, or if that fails by bisection. Returns the row's part in the gap before. */
    private double settle(int row, double[] predictors, double[] slopes, RowSteps steps) {
        double target = rows.target()[row];
        double weight = rows.weight(row);
        double eta = predictors[row];
        double curvature = weight * loss.curvature(eta, target);
        double square = steps.square(row);
        double mismatch = steps.product(row) + rows.offset(row) - eta;
        double move = mismatch / (1 + square * curvature);
        double tooShort = 0;
        double tooLong = mismatch;
        for (int trial = 0; trial < MAX_ROW_TRIALS; trial++) {
            double moved = eta + move;
            if (moved == eta) {
                return curvature * mismatch * mismatch;
            }
            double slope = weight * loss.slope(moved, target);
            double change = slope - slopes[row];
            double rest = mismatch - move - square * change;
            double rounding = square * ROUNDING * (Math.abs(slopes[row]) + curvature * (1 + Math.abs(eta)));
            if (Math.abs(rest) <= ROW_SLACK * Math.abs(mismatch) + rounding) {
                predictors[row] = moved;
                slopes[row] = slope;
                steps.step(row, -change);
                return Math.abs(change / move) * mismatch * mismatch;
            }
            if (rest * mismatch > 0) {
                tooShort = move;
            } else {
                tooLong = move;
            }
            move = (tooShort + tooLong) / 2;
        }
        return Double.NaN;
    }

    @Override
    public Symmetric refreshHessian(double[] x) {
        return fallback.refreshHessian(x);
    }

    @Override
    public double[] memory() {
        return trend == null ? fallback.memory() : trend.packed();
    }

    @Override
    public void restore(double[] memory) {
        if (PredictorTrend.isPacked(memory)) {
            trend = PredictorTrend.unpack(memory);
        } else if (memory.length > 0) {
            giveUp();
            fallback.restore(memory);
        }
    }
}
