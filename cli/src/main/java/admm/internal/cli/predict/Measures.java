package admm.internal.cli.predict;

import admm.internal.models.family.Loss;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How well predictions fit, over the rows that have a prediction, a target and a positive weight. */
final class Measures {
    private final double[] eta;
    private final double[] predictions;
    private final double[] targets;
    private final double @Nullable [] weights;
    private final int[] rows;

    Measures(double[] eta, double[] predictions, double[] targets, double @Nullable [] weights) {
        this.eta = eta;
        this.predictions = predictions;
        this.targets = targets;
        this.weights = weights;
        rows = IntStream.range(0, eta.length)
                .filter(i -> Double.isFinite(predictions[i])
                        && !Double.isNaN(targets[i])
                        && (weights == null || weights[i] > 0))
                .toArray();
    }

    int rows() {
        return rows.length;
    }

    /** By name. A measure that these rows leave undefined, such as the AUC of one class, is left out. */
    Map<String, Double> of(Loss loss) {
        Map<String, Double> measures = new LinkedHashMap<>();
        if (loss == Loss.LOGISTIC) {
            measures.put("log_loss", mean(i -> perTrial(i, softplus(-eta[i]), softplus(eta[i]))));
            measures.put("accuracy", mean(i -> eta[i] > 0 ? targets[i] : 1 - targets[i]));
            measures.put("auc", areaUnderCurve());
            measures.put("brier", mean(i -> perTrial(i, square(1 - predictions[i]), square(predictions[i]))));
        } else {
            double squaredError = mean(i -> square(targets[i] - predictions[i]));
            measures.put("rmse", Math.sqrt(squaredError));
            measures.put("mae", mean(i -> Math.abs(targets[i] - predictions[i])));
            if (loss == Loss.POISSON) {
                measures.put("mean_deviance", mean(this::poissonDeviance));
            } else {
                double average = mean(i -> targets[i]);
                boolean varies = Arrays.stream(rows).anyMatch(i -> targets[i] != targets[rows[0]]);
                measures.put(
                        "r_squared", varies ? 1 - squaredError / mean(i -> square(targets[i] - average)) : Double.NaN);
            }
        }
        measures.values().removeIf(value -> !Double.isFinite(value));
        return measures;
    }

    /** A share counts as its successes and failures would in rows of their own. */
    private double perTrial(int i, double ofSuccess, double ofFailure) {
        return targets[i] * ofSuccess + (1 - targets[i]) * ofFailure;
    }

    private double poissonDeviance(int i) {
        double count = targets[i];
        return 2 * ((count == 0 ? 0 : count * (StrictMath.log(count) - eta[i])) - count + predictions[i]);
    }

    /** The chance that a positive row scores above a negative one, with a tie counting half. */
    private double areaUnderCurve() {
        int[] order = Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> eta[i]))
                .mapToInt(i -> i)
                .toArray();
        double positives = 0;
        double negatives = 0;
        double area = 0;
        int at = 0;
        while (at < order.length) {
            double[] tied = new double[2];
            for (double score = eta[order[at]]; at < order.length && eta[order[at]] == score; at++) {
                tied[1] += weight(order[at]) * targets[order[at]];
                tied[0] += weight(order[at]) * (1 - targets[order[at]]);
            }
            area += tied[1] * (negatives + tied[0] / 2);
            negatives += tied[0];
            positives += tied[1];
        }
        return area / (positives * negatives);
    }

    private double mean(IntToDoubleFunction ofRow) {
        double sum = 0;
        double total = 0;
        for (int i : rows) {
            sum += weight(i) * ofRow.applyAsDouble(i);
            total += weight(i);
        }
        return sum / total;
    }

    private double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
    }

    private static double square(double x) {
        return x * x;
    }
}
