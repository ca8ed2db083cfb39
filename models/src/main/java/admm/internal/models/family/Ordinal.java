package admm.internal.models.family;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proportional odds: the chance of class c or a lower one is σ(ζ_c − η). A row's loss, −log(σ(ζ_c − η) − σ(ζ_c−1 − η)),
 * is a logistic loss at each of its two thresholds plus the barrier −log(1 − e^−gap) on the gap between them.
 *
 * <p>At a minimizer the barrier's force, W_c / (e^gap − 1), balances logistic slopes that sum to at most W, the weight of
 * all rows. So the gap is at least log(1 + W_c / W). Below half of that the barrier goes on as a parabola, which changes
 * no answer and keeps every cost finite, wherever the sites' estimates stray.
 *
 * @param shares of the classes in the weight of all sites' rows
 */
public record Ordinal(List<String> classes, List<Double> shares) implements Family {
    private static final Logistic LOGISTIC = new Logistic();

    public Ordinal() {
        this(List.of(), List.of());
    }

    @Override
    public String name() {
        return "ordinal";
    }

    @Override
    public Target target() {
        return Target.ORDERED_CLASSES;
    }

    @Override
    public Map<String, String> refusedKeys() {
        return Map.of("intercept", "its thresholds take the intercept's place");
    }

    @Override
    public Family withClasses(List<String> labels, double[] weights) {
        double total = Arrays.stream(weights).sum();
        return new Ordinal(
                labels, Arrays.stream(weights).mapToObj(each -> each / total).toList());
    }

    @Override
    public Scaling arrange(Scaling features) {
        return new Scaling(false, features.means(), features.scales(), 1, classes.size() - 1);
    }

    @Override
    public List<String> coefficientNames(List<String> ofPredictor) {
        Stream<String> thresholds =
                IntStream.range(1, classes.size()).mapToObj(c -> classes.get(c - 1) + "|" + classes.get(c));
        return Stream.concat(ofPredictor.stream(), thresholds).toList();
    }

    @Override
    public double[] start(Sums sums, Scaling scaling, String target) {
        double[] weights = sums.ofClasses();
        double[] start = new double[scaling.dimension()];
        for (int c = 1; c < weights.length; c++) {
            double odds = Vectors.sum(weights, 0, c) / Vectors.sum(weights, c, weights.length);
            start[scaling.scales().length + c - 1] = StrictMath.log(odds) + sums.offset() / sums.weight();
        }
        return start;
    }

    @Override
    public SiteLoss on(Observations rows, Scaling scaling) {
        return new Loss(rows, DesignMatrix.of(rows.features(), scaling.ofPredictor()), shares);
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ONE;
    }

    @Override
    public Optional<String> separation() {
        return LOGISTIC.separation();
    }

    @Override
    public Optional<String> ratio() {
        return LOGISTIC.ratio();
    }

    @Override
    public double[] predict(double[] eta, double[] thresholds) {
        double[] chances = new double[thresholds.length + 1];
        for (int c = 0; c < chances.length; c++) {
            double lower = c == 0 ? Double.NEGATIVE_INFINITY : thresholds[c - 1];
            double upper = c == thresholds.length ? Double.POSITIVE_INFINITY : thresholds[c];
            chances[c] = LOGISTIC.mean(upper - eta[0])
                    * LOGISTIC.mean(eta[0] - lower)
                    * Math.max(0, -StrictMath.expm1(lower - upper));
        }
        return chances;
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        return rows.measuresOfClasses();
    }

    /** The barrier of one class and its derivatives by the gap, per unit of weight. */
    private record GapBarrier(double value, double slope, double curvature) {
        static GapBarrier at(double gap, double leastGap) {
            double within = Math.max(gap, leastGap);
            double beyond = gap - within;
            double slope = -1 / StrictMath.expm1(within);
            double curvature = slope * (slope - 1);
            return new GapBarrier(
                    StrictMath.log1p(-slope) + beyond * (slope + beyond * curvature / 2),
                    slope + beyond * curvature,
                    curvature);
        }
    }

    /** Class c lies between the thresholds c − 1 and c, which follow the slopes among the coefficients. */
    private static final class Loss implements SiteLoss {
        private final Observations rows;
        private final DesignMatrix design;
        private final double[] leastGaps;
        private final int width;
        private final int thresholds;
        private final double[] classWeights;

        /** By row, a weighted function of its logistic loss at each threshold; 0 where its class has no such threshold. */
        private record Sides(double[] lower, double[] upper) {
            double[] both() {
                double[] sum = lower.clone();
                Vectors.addScaled(sum, 1, upper);
                return sum;
            }
        }

        Loss(Observations rows, DesignMatrix design, List<Double> shares) {
            this.rows = rows;
            this.design = design;
            this.leastGaps = new double[shares.size()];
            this.width = design.dimension();
            this.thresholds = leastGaps.length - 1;
            this.classWeights = new double[leastGaps.length];
            for (int i = 0; i < rows.count(); i++) {
                classWeights[classOf(i)] += rows.weight(i);
            }
            double total = Vectors.sum(classWeights, 0, classWeights.length);
            // The site's own share bounds the gap when it is fitted alone.
            Arrays.setAll(
                    leastGaps,
                    c -> StrictMath.log1p(
                                    classWeights[c] > 0
                                            ? Math.min(shares.get(c), classWeights[c] / total)
                                            : shares.get(c))
                            / 2);
        }

        private int classOf(int row) {
            return (int) rows.target()[row];
        }

        @Override
        public int dimension() {
            return width + thresholds;
        }

        private double[] predictors(double[] x) {
            return rows.predictors(design, Arrays.copyOf(x, width));
        }

        private Sides sides(double[] x, double[] eta, DoubleBinaryOperator logistic) {
            return new Sides(
                    rows.weighted(i ->
                            classOf(i) == 0 ? 0 : logistic.applyAsDouble(x[width + classOf(i) - 1] - eta[i], 0)),
                    rows.weighted(i ->
                            classOf(i) == thresholds ? 0 : logistic.applyAsDouble(x[width + classOf(i)] - eta[i], 1)));
        }

        /** One for each class. Those of the outer classes are zero. */
        private GapBarrier[] barriers(double[] x) {
            GapBarrier[] barriers = new GapBarrier[thresholds + 1];
            Arrays.setAll(
                    barriers,
                    c -> c == 0 || c == thresholds
                            ? new GapBarrier(0, 0, 0)
                            : GapBarrier.at(x[width + c] - x[width + c - 1], leastGaps[c]));
            return barriers;
        }

        /** Adds to the thresholds of a class, as far as it has them. */
        private void addAround(int c, double toLower, double toUpper, double[] sum) {
            if (c > 0) {
                sum[width + c - 1] += toLower;
            }
            if (c < thresholds) {
                sum[width + c] += toUpper;
            }
        }

        /** The chain rule, from derivatives by each row's ζ − η and by each class's gap. */
        private double[] byCoefficients(Sides byRow, IntToDoubleFunction byGap) {
            double[] sum = Arrays.copyOf(Vectors.scaled(-1, design.correlate(byRow.both())), dimension());
            for (int i = 0; i < rows.count(); i++) {
                addAround(classOf(i), byRow.lower()[i], byRow.upper()[i], sum);
            }
            for (int c = 1; c < thresholds; c++) {
                double force = classWeights[c] * byGap.applyAsDouble(c);
                addAround(c, -force, force, sum);
            }
            return sum;
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            double[] eta = predictors(x);
            GapBarrier[] barriers = barriers(x);
            double[] sum = byCoefficients(sides(x, eta, LOGISTIC::slope), c -> barriers[c].slope());
            System.arraycopy(sum, 0, gradient, 0, sum.length);
            double value = Vectors.sum(sides(x, eta, LOGISTIC::value).both(), 0, eta.length);
            for (int c = 1; c < thresholds; c++) {
                value += classWeights[c] * barriers[c].value();
            }
            return value;
        }

        /** The Hessian times a vector, whose slopes move the rows' predictors as given. */
        private double[] product(Sides curvatures, GapBarrier[] barriers, double[] vector, double[] moves) {
            Sides byRow =
                    new Sides(curvatures.lower().clone(), curvatures.upper().clone());
            for (int i = 0; i < moves.length; i++) {
                int c = classOf(i);
                byRow.lower()[i] *= c == 0 ? 0 : vector[width + c - 1] - moves[i];
                byRow.upper()[i] *= c == thresholds ? 0 : vector[width + c] - moves[i];
            }
            return byCoefficients(byRow, c -> barriers[c].curvature() * (vector[width + c] - vector[width + c - 1]));
        }

        @Override
        public Symmetric hessian(double[] x) {
            Sides curvatures = sides(x, predictors(x), LOGISTIC::curvature);
            double[] packed = Arrays.copyOf(design.gram(curvatures.both()).packed(), lineOf(dimension()));
            for (int k = width; k < dimension(); k++) {
                double[] unit = new double[dimension()];
                unit[k] = 1;
                double[] line = product(curvatures, barriers(x), unit, new double[rows.count()]);
                System.arraycopy(line, 0, packed, lineOf(k), k + 1);
            }
            return Symmetric.unpack(dimension(), packed).dense();
        }

        private static int lineOf(int coordinate) {
            return coordinate * (coordinate + 1) / 2;
        }

        @Override
        public Operator hessianOperator(double[] x) {
            Sides curvatures = sides(x, predictors(x), LOGISTIC::curvature);
            GapBarrier[] barriers = barriers(x);
            double[] diagonal = Arrays.copyOf(design.gramDiagonal(curvatures.both()), dimension());
            for (int i = 0; i < rows.count(); i++) {
                double ofGap = rows.weight(i) * barriers[classOf(i)].curvature();
                addAround(classOf(i), curvatures.lower()[i] + ofGap, curvatures.upper()[i] + ofGap, diagonal);
            }
            return Operator.of(
                    vector -> product(curvatures, barriers, vector, design.times(Arrays.copyOf(vector, width))),
                    diagonal);
        }

        /** A barrier's curvature falls steeply as its gap opens, and an old one would hide how far that has yet to go. */
        @Override
        public boolean keepsCurvature(double[] from, double[] to) {
            GapBarrier[] before = barriers(from);
            GapBarrier[] after = barriers(to);
            return IntStream.range(1, thresholds).allMatch(c -> before[c].curvature() <= 2 * after[c].curvature());
        }

        @Override
        public double hessianEffort() {
            return design.gramEffort() + thresholds / 2.0;
        }

        @Override
        public RowScores scores(double[] x) {
            Sides slopes = sides(x, predictors(x), LOGISTIC::slope);
            GapBarrier[] barriers = barriers(x);
            return (sum, row) -> {
                double force = rows.weight(row) * barriers[classOf(row)].slope();
                design.addRow(row, -slopes.lower()[row] - slopes.upper()[row], sum, 0);
                addAround(classOf(row), slopes.lower()[row] - force, slopes.upper()[row] + force, sum);
            };
        }
    }
}
