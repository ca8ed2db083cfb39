package admm.internal.models.family;

import admm.internal.core.linalg.Vectors;
import admm.internal.models.design.FollowUp;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scored rows, from which a family takes its measures.
 *
 * @param eta of the first linear predictor
 * @param outputs by row, what {@link Family#predict} gives
 * @param measured the rows that have a prediction, a target and a positive weight
 */
public record Predictions(
        double[] eta,
        double[][] outputs,
        double[] targets,
        double @Nullable [] weights,
        @Nullable FollowUp followUp,
        int[] measured) {
    public static Predictions of(
            double[] eta,
            double[][] outputs,
            double[] targets,
            double @Nullable [] weights,
            @Nullable FollowUp followUp) {
        int[] measured = IntStream.range(0, eta.length)
                .filter(i -> Vectors.isFinite(outputs[i])
                        && !Double.isNaN(targets[i])
                        && (weights == null || weights[i] > 0))
                .toArray();
        return new Predictions(eta, outputs, targets, weights, followUp, measured);
    }

    double mean(int row) {
        return outputs[row][0];
    }

    /** The measures of any numeric target, in a map that takes more. */
    Map<String, Double> errors() {
        Map<String, Double> measures = new LinkedHashMap<>();
        measures.put("rmse", Math.sqrt(squaredError()));
        measures.put("mae", average(i -> Math.abs(targets[i] - mean(i))));
        return measures;
    }

    /** {@code deviance} is that of a row, from its predictor and target. */
    Map<String, Double> errorsAndDeviance(DoubleBinaryOperator deviance) {
        Map<String, Double> measures = errors();
        measures.put("mean_deviance", average(i -> deviance.applyAsDouble(eta[i], targets[i])));
        return measures;
    }

    Map<String, Double> measuresOfClasses() {
        Map<String, Double> measures = new LinkedHashMap<>();
        measures.put("log_loss", average(i -> -StrictMath.log(outputs[i][(int) targets[i]])));
        measures.put("accuracy", average(i -> likeliest(outputs[i]) == targets[i] ? 1 : 0));
        return measures;
    }

    /** The first of the classes with the highest chance. */
    public static int likeliest(double[] chances) {
        return IntStream.range(0, chances.length)
                .reduce((best, c) -> chances[c] > chances[best] ? c : best)
                .orElseThrow();
    }

    double rSquared() {
        double mean = average(i -> targets[i]);
        boolean varies = Arrays.stream(measured).anyMatch(i -> targets[i] != targets[measured[0]]);
        return varies ? 1 - squaredError() / average(i -> (targets[i] - mean) * (targets[i] - mean)) : Double.NaN;
    }

    private double squaredError() {
        return average(i -> (targets[i] - mean(i)) * (targets[i] - mean(i)));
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
