package admm.internal.core.rate.planning;

import admm.internal.core.rate.search.Tuning;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rate over ρ, from a hundredth of the best to a hundred times it.
 *
 * @param points by rising ρ; they include {@code best} and {@code own}
 * @param own at the job's ρ
 */
public record Sweep(List<Tuning> points, Tuning best, Tuning own) {
    /** Enough for a smooth curve, in a table that fits a screen. */
    private static final int POINTS_PER_DECADE = 5;
    /** On each side of the best ρ. */
    private static final int DECADES = 2;

    public static Sweep of(Study study, Tuning own) {
        Tuning found = study.rho().isEmpty()
                ? own
                : study.withRho(OptionalDouble.empty()).tune();
        Stream<Tuning> grid = IntStream.rangeClosed(-DECADES * POINTS_PER_DECADE, DECADES * POINTS_PER_DECADE)
                .filter(step -> step != 0)
                .parallel()
                .mapToObj(step -> study.withRho(
                                OptionalDouble.of(found.rho() * StrictMath.pow(10, (double) step / POINTS_PER_DECADE)))
                        .tune());
        List<Tuning> points = Stream.concat(Stream.of(own, found), grid)
                .distinct()
                .sorted(Comparator.comparingDouble(Tuning::rho))
                .toList();
        return new Sweep(points, Collections.min(points, Comparator.comparingDouble(Tuning::alphaOrOne)), own);
    }
}
