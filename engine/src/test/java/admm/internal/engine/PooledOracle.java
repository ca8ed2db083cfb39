package admm.internal.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The pooled fit of {@link Jobs#fit}'s rows, by code that shares nothing with the product: coordinate descent with
 * bisection, on the losses' slopes as a textbook has them.
 */
record PooledOracle(String target, DoubleBinaryOperator slope, double l1, double lower, double upper) {
    private static final double HUBER_THRESHOLD = 1.345;

    /** {@code slope} takes the predictor and the target. */
    static PooledOracle of(String loss, String target, double l1, double lower, double upper) {
        DoubleBinaryOperator slope = switch (loss) {
            case "logistic" -> (eta, y) -> 1 / (1 + Math.exp(-eta)) - y;
            case "poisson" -> (eta, y) -> Math.exp(eta) - y;
            case "huber" -> (eta, y) -> Math.max(-HUBER_THRESHOLD, Math.min(HUBER_THRESHOLD, eta - y));
            default -> (eta, y) -> eta - y;
        };
        return new PooledOracle(target, slope, l1, lower, upper);
    }

    /** The intercept, a, b, c, and the second and third kind. */
    double[] fit(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        int place = List.of(lines.get(0).split(",")).indexOf(target);
        double[][] columns = new double[6][lines.size() - 1];
        double[] y = new double[lines.size() - 1];
        for (int i = 0; i < y.length; i++) {
            String[] cells = lines.get(i + 1).split(",", -1);
            y[i] = Double.parseDouble(cells[place]);
            columns[0][i] = 1;
            for (int j = 1; j <= 3; j++) {
                columns[j][i] = Double.parseDouble(cells[j]);
            }
            columns[4][i] = cells[4].equals("k1") ? 1 : 0;
            columns[5][i] = cells[4].equals("k2") ? 1 : 0;
        }
        // Centred columns let the descent converge quickly, and change only the intercept.
        double[] means = new double[columns.length];
        for (int j = 1; j < columns.length; j++) {
            double mean = Arrays.stream(columns[j]).average().orElseThrow();
            means[j] = mean;
            columns[j] = Arrays.stream(columns[j]).map(value -> value - mean).toArray();
        }
        double[] w = descend(columns, y);
        w[0] -= IntStream.range(1, w.length).mapToDouble(j -> w[j] * means[j]).sum();
        return w;
    }

    private double[] descend(double[][] columns, double[] y) {
        double[] w = new double[columns.length];
        double[] eta = new double[y.length];
        for (int sweep = 0; sweep < 60; sweep++) {
            for (int j = 0; j < w.length; j++) {
                double low = j == 0 ? -8 : Math.max(-8, lower);
                double high = j == 0 ? 8 : Math.min(8, upper);
                for (int halving = 0; halving < 55; halving++) {
                    double middle = (low + high) / 2;
                    double sum = j == 0 ? 0 : l1 * Math.signum(middle);
                    for (int i = 0; i < y.length; i++) {
                        sum += columns[j][i] * slope.applyAsDouble(eta[i] + (middle - w[j]) * columns[j][i], y[i]);
                    }
                    low = sum > 0 ? low : middle;
                    high = sum > 0 ? middle : high;
                }
                for (int i = 0; i < y.length; i++) {
                    eta[i] += (low - w[j]) * columns[j][i];
                }
                w[j] = low;
            }
        }
        return w;
    }
}
