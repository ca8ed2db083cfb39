package admm.internal.programs.prox;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The sizes that a program's numbers suggest before it is solved. Each is 0 where there is nothing to go by.
 *
 * @param length of a usual variable, from the limits of the ranges
 * @param longest the largest limit that is not just a stand-in for infinity
 * @param slope a usual linear cost
 * @param curvature a usual quadratic cost
 */
public record Magnitudes(double length, double longest, double slope, double curvature, int inequalities) {
    /** A limit this many times the small ones is taken for a stand-in. */
    private static final double HUGE = 1e5;

    /** The quantiles of the small limits, and of the usual ones. */
    private static final double SMALL = 0.2;

    private static final double USUAL = 0.7;

    public static Magnitudes of(WorkingProgram program) {
        double[] limits = DoubleStream.concat(
                        Arrays.stream(program.equalTo()),
                        program.inequalities().stream().mapToDouble(WorkingProgram.Inequality::limit))
                .toArray();
        return of(
                limits,
                limits,
                program.linear(),
                program.quadratic().values(),
                program.inequalities().size());
    }

    /** Of several programs together, with 1 where none of them has anything to go by. */
    public static Magnitudes pooled(List<Magnitudes> agents) {
        Magnitudes all = of(
                agents.stream().mapToDouble(Magnitudes::length).toArray(),
                agents.stream().mapToDouble(Magnitudes::longest).toArray(),
                agents.stream().mapToDouble(Magnitudes::slope).toArray(),
                agents.stream().mapToDouble(Magnitudes::curvature).toArray(),
                agents.stream().mapToInt(Magnitudes::inequalities).sum());
        double length =
                all.length > 0 ? all.length : all.slope > 0 && all.curvature > 0 ? all.slope / all.curvature : 1;
        double slope = all.slope + all.curvature * length;
        return new Magnitudes(
                length,
                Math.max(length, all.longest),
                slope > 0 ? slope : 1,
                all.curvature,
                Math.max(1, all.inequalities));
    }

    private static Magnitudes of(
            double[] lengths, double[] longest, double[] slopes, double[] curvatures, int inequalities) {
        double most = HUGE * quantile(lengths, SMALL, Double.MAX_VALUE);
        return new Magnitudes(
                quantile(lengths, USUAL, most),
                quantile(longest, 1, most),
                quantile(slopes, 0.5, Double.MAX_VALUE),
                quantile(curvatures, 0.5, Double.MAX_VALUE),
                inequalities);
    }

    /** Among the magnitudes above 0 and up to {@code most}. */
    private static double quantile(double[] numbers, double share, double most) {
        double[] sorted = Arrays.stream(numbers)
                .map(Math::abs)
                .filter(size -> size > 0 && size <= most)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
    }

    /** In variables that are these times a factor. */
    public Magnitudes stretched(double factor) {
        return new Magnitudes(
                length * factor, longest * factor, slope / factor, curvature / factor / factor, inequalities);
    }
}
