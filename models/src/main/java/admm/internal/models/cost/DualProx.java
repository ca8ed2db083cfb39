package admm.internal.models.cost;

import static java.util.Objects.requireNonNull;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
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

    /** Two to five passes are usual. So many cost more than Newton's method with conjugate gradients. */
    private static final int MAX_PASSES = 40;
    /** A fixed order is slow where rows are alike, so they are shuffled, in runs that are long enough to read fast. */
    private static final int RUN = 16;
    /** The units in the last place by which a slope may be off. */
    private static final double SLOPE_ROUNDING = 4;
    /** The share of a row's mismatch that its step may leave. The other rows' steps bring back more. */
    private static final double ROW_SLACK = 0.1;
    /** Bisections that take any bracket down to rounding. */
    private static final int MAX_ROW_TRIALS = 60;
    /** Begins a memory of predictors. No memory of the other solver, which holds finite points, does. */
    private static final double OWN_MEMORY = Double.POSITIVE_INFINITY;

    private final RowLoss loss;
    private final Observations rows;
    private final DesignMatrix design;
    private final Symmetric.Diagonal ridge;
    private final double[] ridgeCentre;
    private final double slack;
    private final TiltedProx fallback;

    private @Nullable Metric metric;
    private @Nullable Dual dual;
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

    /** The rows' predictors, and what follows from them alone: their weighted slopes and losses, and Z' slopes. */
    private record Dual(double[] predictors, double[] slopes, double loss, double[] gradient) {}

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
        dual = null;
    }

    /** Leaves x as it is unless it succeeds. */
    private OptionalDouble ascend(double[] centre, double[] tilt, double[] x) {
        Metric in = requireNonNull(metric);
        Dual start = dual == null ? dualAt(rows.predictors(design, x)) : dual;
        double[] point = new double[x.length];
        estimate(start, centre, tilt, point);
        in.steps().moveTo(point);
        double earlierGap = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            double gap = pass(start.predictors(), start.slopes(), in.steps(), new Random(pass));
            if (!Double.isFinite(gap)) {
                break;
            }
            in.steps().read(point);
            // The gap is that before the pass, which has presumably shrunk it as the one before did.
            double left = gap < earlierGap ? gap * (gap / earlierGap) : gap;
            if (left <= slack * slack * in.squaredDistance(point, x)) {
                return finish(dualAt(start.predictors()), centre, tilt, x);
            }
            earlierGap = gap;
        }
        return OptionalDouble.empty();
    }

    /** The loss at x comes from the rows' tangents, whose error is the duality gap. */
    private OptionalDouble finish(Dual end, double[] centre, double[] tilt, double[] x) {
        double[] point = new double[x.length];
        estimate(end, centre, tilt, point);
        double[] linearParts = Vectors.scaled(-1, end.predictors());
        rows.addOffsets(0, linearParts.length, linearParts);
        double value = end.loss()
                + (Vectors.dot(end.gradient(), point) + Vectors.dot(end.slopes(), linearParts))
                + ridge.quadraticForm(Vectors.minus(point, ridgeCentre)) / 2;
        if (!Double.isFinite(value)) {
            return OptionalDouble.empty();
        }
        dual = end;
        System.arraycopy(point, 0, x, 0, x.length);
        return OptionalDouble.of(value);
    }

    /** Summed afresh, so that no rounding is carried from step to step. */
    private Dual dualAt(double[] predictors) {
        double[] slopes = predictors.clone();
        double sum = 0;
        for (int from = 0; from < slopes.length; from += DesignMatrix.BLOCK) {
            sum += loss.differentiate(from, Math.min(slopes.length, from + DesignMatrix.BLOCK), slopes, rows);
        }
        return new Dual(predictors, slopes, sum, design.correlate(slopes));
    }

    /** The prox if every row's loss were its tangent. */
    private void estimate(Dual at, double[] centre, double[] tilt, double[] point) {
        double[] diagonal = requireNonNull(metric).diagonal();
        double[] stiffness = ridge.entries();
        for (int k = 0; k < point.length; k++) {
            double slope = at.gradient()[k] + tilt[k] + stiffness[k] * (centre[k] - ridgeCentre[k]);
            point[k] = centre[k] - slope / diagonal[k];
        }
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
            if (Math.abs(rest) <= ROW_SLACK * Math.abs(mismatch)
                    || Math.abs(rest)
                            <= SLOPE_ROUNDING * square * (Math.ulp(slopes[row]) + curvature * Math.ulp(eta))) {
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
        if (dual == null) {
            return fallback.memory();
        }
        double[] memory = new double[1 + rows.count()];
        memory[0] = OWN_MEMORY;
        System.arraycopy(dual.predictors(), 0, memory, 1, rows.count());
        return memory;
    }

    @Override
    public void restore(double[] memory) {
        if (memory.length > 0 && memory[0] == OWN_MEMORY) {
            dual = dualAt(Arrays.copyOfRange(memory, 1, memory.length));
        } else if (memory.length > 0) {
            giveUp();
            fallback.restore(memory);
        }
    }
}
