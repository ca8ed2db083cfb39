package admm.internal.models.cost;

import admm.internal.core.linalg.Vectors;
import java.util.Arrays;

/**
 * What {@link DualProx} keeps between steps. Once a run has settled, each round changes the rows' predictors much as the
 * round before did, so the next step can begin near its end.
 *
 * @param change of the predictors in the last step
 * @param ratio the multiple of the change before that one which comes nearest to it
 * @param contraction the share of the duality gap that a pass is expected to leave
 */
record PredictorTrend(double[] predictors, double[] change, double ratio, double contraction) {

    /** Begins the packed form. The memory of Newton's method, which holds finite points, never does. */
    private static final double MARK = Double.POSITIVE_INFINITY;

    private static final int HEADER = 3;

    static PredictorTrend at(double[] predictors) {
        return new PredictorTrend(predictors, new double[predictors.length], 0, 1);
    }

    double[] extrapolated() {
        double[] next = predictors.clone();
        Vectors.addScaled(next, ratio, change);
        return next;
    }

    /** Changes that grow are not extrapolated. */
    PredictorTrend next(double[] reached, double seenContraction) {
        double[] step = Vectors.minus(reached, predictors);
        double nearest = Vectors.dot(step, change) / Vectors.dot(change, change);
        return new PredictorTrend(reached, step, Math.abs(nearest) < 1 ? nearest : 0, seenContraction);
    }

    double[] packed() {
        int rows = predictors.length;
        double[] packed = Arrays.copyOf(new double[] {MARK, ratio, contraction}, HEADER + 2 * rows);
        System.arraycopy(predictors, 0, packed, HEADER, rows);
        System.arraycopy(change, 0, packed, HEADER + rows, rows);
        return packed;
    }

    static boolean isPacked(double[] memory) {
        return memory.length > 0 && memory[0] == MARK;
    }

    static PredictorTrend unpack(double[] packed) {
        int middle = HEADER + (packed.length - HEADER) / 2;
        return new PredictorTrend(
                Arrays.copyOfRange(packed, HEADER, middle),
                Arrays.copyOfRange(packed, middle, packed.length),
                packed[1],
                packed[2]);
    }
}
