package admm.internal.engine;

import admm.api.GradientCost;
import admm.api.ProxCost;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Σ ½ curvature_k (x_k − center_k)² on a box. A sum of these has a minimizer in closed form. */
record BoxedQuadratic(double[] curvature, double[] center, double[] lower, double[] upper) implements ProxCost {
    /** Every box holds [1, 2]², which is too small for the centers if {@code binding}. */
    static List<BoxedQuadratic> draw(Random random, int agents, double scale, double spread, boolean binding) {
        double margin = binding ? 1 : Double.POSITIVE_INFINITY;
        return Stream.generate(() -> new BoxedQuadratic(
                        new double[] {scale * (0.2 + random.nextDouble()), scale * spread * (0.2 + random.nextDouble())
                        },
                        new double[] {4 + 3 * random.nextGaussian(), 1.5 + random.nextGaussian()},
                        random.doubles(2).map(share -> 1 - margin * share).toArray(),
                        random.doubles(2).map(share -> 2 + margin * share).toArray()))
                .limit(agents)
                .toList();
    }

    static double[] minimizer(List<BoxedQuadratic> costs) {
        return IntStream.range(0, costs.get(0).dimension())
                .mapToDouble(k -> {
                    double x = costs.stream()
                                    .mapToDouble(cost -> cost.curvature[k] * cost.center[k])
                                    .sum()
                            / costs.stream()
                                    .mapToDouble(cost -> cost.curvature[k])
                                    .sum();
                    for (BoxedQuadratic cost : costs) {
                        x = cost.clamp(k, x);
                    }
                    return x;
                })
                .toArray();
    }

    @Override
    public int dimension() {
        return center.length;
    }

    @Override
    public double value(double[] x) {
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum += curvature[k] * (x[k] - center[k]) * (x[k] - center[k]) / 2;
        }
        return sum;
    }

    @Override
    public double[] prox(double[] anchor, double penalty) {
        Arrays.setAll(
                anchor, k -> clamp(k, (curvature[k] * center[k] + penalty * anchor[k]) / (curvature[k] + penalty)));
        return anchor;
    }

    /** Without the box. */
    GradientCost byGradient() {
        return new GradientCost() {
            @Override
            public int dimension() {
                return center.length;
            }

            @Override
            public double value(double[] x) {
                return BoxedQuadratic.this.value(x);
            }

            @Override
            public double[] gradient(double[] x) {
                Arrays.setAll(x, k -> curvature[k] * (x[k] - center[k]));
                return x;
            }
        };
    }

    private double clamp(int k, double x) {
        return Math.max(lower[k], Math.min(upper[k], x));
    }
}
