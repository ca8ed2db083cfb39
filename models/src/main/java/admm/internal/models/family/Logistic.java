package admm.internal.models.family;

import static org.hipparchus.special.Gamma.logGamma;

import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** log(1 + e^η) − y η, in forms that keep their relative accuracy in both tails. */
public record Logistic() implements RowFamily {
    @Override
    public String name() {
        return "logistic";
    }

    @Override
    public List<String> keys() {
        return List.of("positive", "negative");
    }

    @Override
    public Target target() {
        return Target.BINARY;
    }

    @Override
    public double value(double eta, double target) {
        return (side(eta) - target) * eta + StrictMath.log1p(Exp.of(-Math.abs(eta)));
    }

    @Override
    public double slope(double eta, double target) {
        return slope(eta, target, Exp.of(-Math.abs(eta)));
    }

    private static double slope(double eta, double target, double odds) {
        return (side(eta) - target) - Math.copySign(odds / (1 + odds), eta);
    }

    /** The loss of a perfect prediction, which is above 0 for a share between 0 and 1. */
    private static double least(double target) {
        return target == 0 || target == 1
                ? 0
                : -target * StrictMath.log(target) - (1 - target) * StrictMath.log1p(-target);
    }

    /** 1 for a positive η and 0 for a negative one, with no branch to guess wrong. */
    private static double side(double eta) {
        return 0.5 + Math.copySign(0.5, eta);
    }

    /** Without weights, one logarithm serves a whole block, whose product of factors up to 2 cannot overflow. */
    @Override
    public double differentiate(int from, int to, double[] eta, Observations rows) {
        if (rows.weights() != null) {
            return RowFamily.super.differentiate(from, to, eta, rows);
        }
        double[] target = rows.target();
        double linear = 0;
        double productLessOne = 0;
        for (int i = from; i < to; i++) {
            double odds = Exp.of(-Math.abs(eta[i]));
            linear += (side(eta[i]) - target[i]) * eta[i];
            productLessOne += odds + productLessOne * odds;
            eta[i] = slope(eta[i], target[i], odds);
        }
        return linear + StrictMath.log1p(productLessOne);
    }

    @Override
    public double curvature(double eta, double target) {
        double odds = Exp.of(-Math.abs(eta));
        return odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public double deviance(Observations rows, DoubleSupplier loss, RowSum sum) {
        double least = 0;
        for (int i = 0; i < rows.target().length; i++) {
            least += rows.weight(i) * least(rows.target()[i]);
        }
        return 2 * Math.max(0, loss.getAsDouble() - least);
    }

    /** The log of the binomial coefficients, with the least loss taken off. Without trials of their own, the weights are those. */
    @Override
    public double likelihoodConstant(Observations rows) {
        double[] counts = rows.extras().trials();
        return Arrays.stream(rows.weighted(i -> {
                    double share = rows.target()[i];
                    double trials = counts == null ? rows.weight(i) : counts[i];
                    return share == 0 || share == 1
                            ? 0
                            : logOfChoices(Math.rint(trials), Math.rint(trials * share)) / trials - least(share);
                }))
                .sum();
    }

    private static double logOfChoices(double trials, double successes) {
        return logGamma(trials + 1) - logGamma(successes + 1) - logGamma(trials - successes + 1);
    }

    @Override
    public double startingIntercept(Sums sums, String target) {
        return StrictMath.log(sums.ofClasses()[1] / sums.ofClasses()[0]) - sums.offset() / sums.weight();
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ASSUMED;
    }

    @Override
    public Optional<String> ratio() {
        return Optional.of("odds");
    }

    @Override
    public Optional<String> separation() {
        return Optional.of("the classes are separable. In some or all rows the target is predicted perfectly by ");
    }

    @Override
    public double mean(double eta) {
        return 1 / (1 + StrictMath.exp(-eta));
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        double[] eta = rows.eta();
        double[] y = rows.targets();
        double[] p = IntStream.range(0, eta.length).mapToDouble(rows::mean).toArray();
        Map<String, Double> measures = new LinkedHashMap<>();
        measures.put("log_loss", rows.average(i -> perTrial(y[i], softplus(-eta[i]), softplus(eta[i]))));
        measures.put("accuracy", rows.average(i -> eta[i] > 0 ? y[i] : 1 - y[i]));
        measures.put("auc", areaUnderCurve(rows));
        measures.put("brier", rows.average(i -> perTrial(y[i], (1 - p[i]) * (1 - p[i]), p[i] * p[i])));
        return measures;
    }

    /** A share counts as its successes and failures would in rows of their own. */
    private static double perTrial(double share, double ofSuccess, double ofFailure) {
        return share * ofSuccess + (1 - share) * ofFailure;
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
    }

    /** The chance that a positive row scores above a negative one, with a tie counting half. */
    private static double areaUnderCurve(Predictions rows) {
        double[] eta = rows.eta();
        double[] targets = rows.targets();
        int[] order = Arrays.stream(rows.measured())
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
                tied[1] += rows.weight(order[at]) * targets[order[at]];
                tied[0] += rows.weight(order[at]) * (1 - targets[order[at]]);
            }
            area += tied[1] * (negatives + tied[0] / 2);
            negatives += tied[0];
            positives += tied[1];
        }
        return area / (positives * negatives);
    }
}
