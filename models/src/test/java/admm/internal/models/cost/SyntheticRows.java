package admm.internal.models.cost;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.design.Features;
import admm.internal.models.design.FollowUp;
import admm.internal.models.design.Observations;
import admm.internal.models.design.RowExtras;
import admm.internal.models.family.Cox;
import admm.internal.models.family.Family;
import admm.internal.models.family.Gamma;
import admm.internal.models.family.Logistic;
import admm.internal.models.family.Ordinal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Seeded synthetic rows, with columns of unlike means and scales, one of which has no zeros. */
public record SyntheticRows(
        Family family,
        double[][] columns,
        double[] target,
        double[] weights,
        double[] offsets,
        @Nullable FollowUp followUp) {
    /** With as many columns as give this even number of coefficients. */
    public static SyntheticRows ofDimension(Family family, int rows, int dimension, long seed) {
        int width = switch (family.target()) {
            case NUMBER, BINARY -> dimension - 1;
            case CLASSES -> dimension / 2 - 1;
            case ORDERED_CLASSES -> dimension - 3;
            case SURVIVAL -> dimension;
        };
        return draw(family, rows, width, seed);
    }

    /** A multinomial target has three classes, and an ordinal one four. */
    public static SyntheticRows draw(Family family, int rows, int width, long seed) {
        Random random = new Random(seed);
        double[][] columns = new double[width][rows];
        double[] target = new double[rows];
        double[] offsets = random.doubles(rows, -0.3, 0.3).toArray();
        for (int i = 0; i < rows; i++) {
            double eta = 0.5 + offsets[i];
            for (int j = 0; j < width; j++) {
                double value = j == 0 || random.nextBoolean() ? random.nextGaussian() + 0.5 : 0;
                columns[j][i] = value * unit(j) + (j == 0 ? 20 : 0);
                eta += value * (j % 3 - 0.8) / Math.sqrt(width);
            }
            target[i] = target(family, eta, random);
        }
        // Light rows keep the barriers between thresholds soft enough for a plain gradient method.
        double unit = family instanceof Ordinal ? 0.05 : 1;
        double[] weights = random.doubles(rows, 0.5 * unit, 2 * unit).toArray();
        List<String> classes = family instanceof Ordinal ? List.of("a", "b", "c", "d") : List.of("a", "b", "c");
        return new SyntheticRows(
                family.withClasses(
                        classes, classes.stream().mapToDouble(label -> 1).toArray()),
                columns,
                target,
                weights,
                offsets,
                family instanceof Cox ? followUp(rows, random) : null);
    }

    private static double target(Family family, double eta, Random random) {
        if (family instanceof Gamma) {
            return Math.exp(eta) * (0.2 + random.nextDouble());
        }
        return switch (family.target()) {
            case BINARY, SURVIVAL -> random.nextDouble() < new Logistic().mean(eta) ? 1 : 0;
            case CLASSES -> random.nextInt(3);
            case ORDERED_CLASSES -> Math.max(0, Math.min(3, Math.floor(eta + 1.5 * random.nextGaussian() + 1.5)));
            case NUMBER ->
                family.targetRule().isPresent()
                        ? Math.floor(2 * Math.exp(eta) * random.nextDouble())
                        : eta + random.nextGaussian();
        };
    }

    /** With tied times, late entries and two strata. */
    private static FollowUp followUp(int rows, Random random) {
        double[] starts =
                random.ints(rows, -6, 9).mapToDouble(time -> Math.max(0, time)).toArray();
        double[] stops = Arrays.stream(starts)
                .map(start -> start + 1 + random.nextInt(9))
                .toArray();
        return new FollowUp(
                starts, stops, IntStream.range(0, rows).map(row -> row / 2 % 2).toArray());
    }

    private static double unit(int column) {
        return Math.pow(10, column % 3) / 3;
    }

    public Scaling scaling(boolean intercept) {
        double[] means = new double[columns.length];
        double[] scales = new double[columns.length];
        for (int j = 0; j < columns.length; j++) {
            double mean = intercept ? Arrays.stream(columns[j]).average().orElseThrow() : 0;
            means[j] = mean;
            scales[j] = Scaling.scaleFor(Math.sqrt(Arrays.stream(columns[j])
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow()));
        }
        return family.arrange(new Scaling(intercept, means, scales));
    }

    public Objective objective(double l2) {
        return unbounded(family, l2, columns.length);
    }

    public static Objective unbounded(Family family, double l2, int width) {
        double[] upper = new double[width];
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new Objective(family.withParameter(0.8), l2, 0, Vectors.scaled(-1, upper), upper);
    }

    public Observations observations(boolean sparse) {
        return new Observations(
                sparse ? compressed() : new Features.Dense(target.length, columns),
                target,
                weights,
                offsets,
                new RowExtras(null, followUp, null));
    }

    /** With an intercept, in working coordinates, as one of three agents. */
    public ModelCost cost(boolean sparse, double l2) {
        return ModelCost.of(observations(sparse), objective(l2), scaling(true), 3);
    }

    /** An unpenalised fit of the target on the columns, with an intercept and in the user's units. */
    public static ModelCost plain(Family family, double[] target, double[]... columns) {
        Observations rows = new Observations(new Features.Dense(target.length, columns), target, null, null);
        return ModelCost.of(rows, unbounded(family, 0, columns.length), Scaling.identity(true, columns.length), 1);
    }

    private Features compressed() {
        int[] rowStart = new int[target.length + 1];
        IntStream.Builder indices = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < target.length; i++) {
            rowStart[i + 1] = rowStart[i];
            for (int j = 0; j < columns.length; j++) {
                if (columns[j][i] != 0) {
                    indices.add(j);
                    values.add(columns[j][i]);
                    rowStart[i + 1]++;
                }
            }
        }
        return new Features.Sparse(
                columns.length,
                rowStart,
                indices.build().toArray(),
                values.build().toArray());
    }
}
