package admm.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** Costs whose sums have known minimizers, and one that misbehaves on demand. */
final class Costs {
    private Costs() {}

    /** cosh(x − center). */
    record Cosh(double center) implements HessianCost {
        static List<Cosh> at(double... centers) {
            return Arrays.stream(centers).mapToObj(Cosh::new).toList();
        }

        static double minimizer(List<Cosh> costs) {
            return Math.log(costs.stream()
                                    .mapToDouble(cost -> Math.exp(cost.center))
                                    .sum()
                            / costs.stream()
                                    .mapToDouble(cost -> Math.exp(-cost.center))
                                    .sum())
                    / 2;
        }

        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double value(double[] x) {
            return Math.cosh(x[0] - center);
        }

        @Override
        public double[] gradient(double[] x) {
            return new double[] {Math.sinh(x[0] - center)};
        }

        @Override
        public double[][] hessian(double[] x) {
            return new double[][] {{value(x)}};
        }
    }

    /** ½ ‖x − (center, center)‖² as a cost of the given kind, with one method's answer replaced. */
    static Cost bowl(Class<? extends Cost> kind, double center, String method, UnaryOperator<Object> change) {
        return kind.cast(java.lang.reflect.Proxy.newProxyInstance(
                kind.getClassLoader(), new Class<?>[] {kind}, (proxy, called, given) -> {
                    DoubleStream gap = given == null
                            ? null
                            : Arrays.stream((double[]) given[0]).map(x -> x - center);
                    Object answer = switch (called.getName()) {
                        case "dimension" -> 2;
                        case "value" -> gap.map(d -> d * d / 2).sum();
                        case "gradient" -> gap.toArray();
                        case "hessian" -> new double[][] {{1, 0}, {0, 1}};
                        default ->
                            gap.map(d -> center + d / (1 + 1 / (double) given[1]))
                                    .toArray();
                    };
                    if (given != null) {
                        Arrays.fill((double[]) given[0], Double.NaN);
                    }
                    return called.getName().equals(method) ? change.apply(answer) : answer;
                }));
    }

    static Cost bowl(Class<? extends Cost> kind, double center) {
        return bowl(kind, center, "", UnaryOperator.identity());
    }
}
