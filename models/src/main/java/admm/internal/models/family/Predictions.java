package admm.internal.models.family;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scored rows, from which a family takes its measures.
 *
 * @param measured the rows that have a prediction, a target and a positive weight
 */
public record Predictions(double[] eta, double[] means, double[] targets, double @Nullable [] weights, int[] measured) {
    public static Predictions of(double[] eta, double[] means, double[] targets, double @Nullable [] weights) {
        int[] measured = IntStream.range(0, eta.length)
                .filter(i ->
                        Double.isFinite(means[i]) && !Double.isNaN(targets[i]) && (weights == null || weights[i] > 0))
                .toArray();
        return new Predictions(eta, means, targets, weights, measured);
    }

    /** The measures of any numeric target, in a map that takes more. */
    Map<String, Double> errors() {
        Map<String, Double> measures = new LinkedHashMap<>();
        measures.put("rmse", Math.sqrt(squaredError()));
        measures.put("mae", average(i -> Math.abs(targets[i] - means[i])));
        return measures;
    }

    double rSquared() {
        double mean = average(i -> targets[i]);
        boolean varies = Arrays.stream(measured).anyMatch(i -> targets[i] != targets[measured[0]]);
        return varies ? 1 - squaredError() / average(i -> (targets[i] - mean) * (targets[i] - mean)) : Double.NaN;
    }

    private double squaredError() {
        return average(i -> (targets[i] - means[i]) * (targets[i] - means[i]));
    }

    double average(IntToDoubleFunction ofRow) {
        double sum = 0;
        double total = 0;
        for (int i : measured) {
            sum += weight(i) * ofRow.applyAsDouble(i);
            total += weight(i);
        }
        return sum / total;
    }

    double weight(int row) {
        return weights == null ? 1 : weights[row];
    }
}
