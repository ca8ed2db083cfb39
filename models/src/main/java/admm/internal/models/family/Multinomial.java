package admm.internal.models.family;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** log Σ_c e^η_c − η_y, with a linear predictor for each class but the first, whose η is 0. */
public record Multinomial(List<String> classes) implements Family {
    public Multinomial() {
        this(List.of());
    }

    @Override
    public String name() {
        return "multinomial";
    }

    @Override
    public Target target() {
        return Target.CLASSES;
    }

    @Override
    public Map<String, String> refusedKeys() {
        return Map.of("offset", "it has a linear predictor for each class");
    }

    @Override
    public Family withClasses(List<String> labels, double[] weights) {
        return new Multinomial(labels);
    }

    @Override
    public Scaling arrange(Scaling features) {
        return new Scaling(features.intercept(), features.means(), features.scales(), classes.size() - 1, 0);
    }

    @Override
    public List<String> coefficientNames(List<String> ofPredictor) {
        return classes.stream()
                .skip(1)
                .flatMap(label -> ofPredictor.stream().map(name -> label + ":" + name))
                .toList();
    }

    @Override
    public double[] start(Sums sums, Scaling scaling, String target) {
        double[] start = new double[scaling.dimension()];
        int width = scaling.ofPredictor().dimension();
        for (int c = 1; scaling.intercept() && c < classes.size(); c++) {
            start[(c - 1) * width] = StrictMath.log(sums.ofClasses()[c] / sums.ofClasses()[0]);
        }
        return start;
    }

    @Override
    public SiteLoss on(Observations rows, Scaling scaling) {
        return new Loss(rows, DesignMatrix.of(rows.features(), scaling.ofPredictor()), scaling.predictors());
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.ONE;
    }

    @Override
    public Optional<String> separation() {
        return Optional.of("a class is separable. In some or all rows it is ruled in or out perfectly by ");
    }

    @Override
    public Optional<String> ratio() {
        return Optional.of("odds");
    }

    @Override
    public double[] predict(double[] eta, double[] thresholds) {
        double[] chances = new double[eta.length + 1];
        System.arraycopy(eta, 0, chances, 1, eta.length);
        softmax(chances, 0);
        return chances;
    }

    @Override
    public Map<String, Double> measures(Predictions rows) {
        return rows.measuresOfClasses();
    }

    /** Overwrites the η of all classes with their chances, and returns the loss of one class. */
    private static double softmax(double[] eta, int observed) {
        int top = 0;
        for (int c = 1; c < eta.length; c++) {
            top = eta[c] > eta[top] ? c : top;
        }
        double highest = eta[top];
        double shortfall = highest - eta[observed];
        for (int c = 0; c < eta.length; c++) {
            eta[c] = Exp.of(eta[c] - highest);
        }
        double rest = others(eta, top);
        for (int c = 0; c < eta.length; c++) {
            eta[c] /= 1 + rest;
        }
        return shortfall + StrictMath.log1p(rest);
    }

    /** For chances this is 1 − p_c, with its relative accuracy kept where p_c is nearly 1. */
    private static double others(double[] values, int c) {
        double sum = 0;
        for (int other = 0; other < values.length; other++) {
            sum += other == c ? 0 : values[other];
        }
        return sum;
    }

    /** Block b of the coefficients belongs to class b + 1. */
    private record Loss(Observations rows, DesignMatrix design, int blocks) implements SiteLoss {
        /** By block and row, the class's chance and 1 less that. */
        private record Chances(double loss, double[][] of, double[][] against) {}

        @Override
        public int dimension() {
            return blocks * design.dimension();
        }

        private double[][] predictors(double[] x) {
            int width = design.dimension();
            double[][] eta = new double[blocks][];
            Arrays.setAll(eta, b -> design.times(Arrays.copyOfRange(x, b * width, (b + 1) * width)));
            return eta;
        }

        private Chances chances(double[] x) {
            double[][] of = predictors(x);
            double[][] against = new double[blocks][rows.count()];
            double[] ofRow = new double[blocks + 1];
            double loss = 0;
            for (int i = 0; i < rows.count(); i++) {
                ofRow[0] = 0;
                for (int b = 0; b < blocks; b++) {
                    ofRow[b + 1] = of[b][i];
                }
                loss += rows.weight(i) * softmax(ofRow, (int) rows.target()[i]);
                for (int b = 0; b < blocks; b++) {
                    of[b][i] = ofRow[b + 1];
                    against[b][i] = ofRow[b + 1] > 0.5 ? others(ofRow, b + 1) : 1 - ofRow[b + 1];
                }
            }
            return new Chances(loss, of, against);
        }

        private double[] slopes(Chances p, int b) {
            return rows.weighted(i -> rows.target()[i] == b + 1 ? -p.against()[b][i] : p.of()[b][i]);
        }

        private double[] variances(Chances p, int b) {
            return rows.weighted(i -> p.of()[b][i] * p.against()[b][i]);
        }

        private double[] joined(IntFunction<double[]> ofBlock) {
            return IntStream.range(0, blocks)
                    .mapToObj(ofBlock)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Chances p = chances(x);
            System.arraycopy(joined(b -> design.correlate(slopes(p, b))), 0, gradient, 0, gradient.length);
            return p.loss();
        }

        @Override
        public Symmetric hessian(double[] x) {
            Chances p = chances(x);
            int width = design.dimension();
            int size = dimension();
            double[] entries = new double[size * size];
            for (int b = 0; b < blocks; b++) {
                for (int c = 0; c <= b; c++) {
                    double[] first = p.of()[b];
                    double[] second = p.of()[c];
                    Symmetric.Dense block = b == c
                            ? design.gram(variances(p, b))
                            : design.gram(rows.weighted(i -> first[i] * second[i]))
                                    .scaled(-1);
                    for (int j = 0; j < width; j++) {
                        System.arraycopy(
                                block.entries(), j * width, entries, (b * width + j) * size + c * width, width);
                        System.arraycopy(
                                block.entries(), j * width, entries, (c * width + j) * size + b * width, width);
                    }
                }
            }
            return new Symmetric.Dense(size, entries);
        }

        @Override
        public Operator hessianOperator(double[] x) {
            Chances p = chances(x);
            UnaryOperator<double[]> times = vector -> {
                double[][] moves = predictors(vector);
                double[] mean = new double[rows.count()];
                Arrays.setAll(mean, i -> {
                    double sum = 0;
                    for (int b = 0; b < blocks; b++) {
                        sum += p.of()[b][i] * moves[b][i];
                    }
                    return sum;
                });
                return joined(b -> design.correlate(rows.weighted(i -> p.of()[b][i] * (moves[b][i] - mean[i]))));
            };
            return Operator.of(times, joined(b -> design.gramDiagonal(variances(p, b))));
        }

        @Override
        public double hessianEffort() {
            return design.gramEffort() * (blocks + 1) / 2;
        }

        @Override
        public RowScores scores(double[] x) {
            Chances p = chances(x);
            double[][] slopes = new double[blocks][];
            Arrays.setAll(slopes, b -> slopes(p, b));
            return (sum, row) -> {
                for (int b = 0; b < blocks; b++) {
                    design.addRow(row, slopes[b][row], sum, b * design.dimension());
                }
            };
        }
    }
}
