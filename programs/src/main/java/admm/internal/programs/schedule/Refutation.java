package admm.internal.programs.schedule;

import admm.internal.core.Names;
import admm.internal.core.linalg.Vectors;
import admm.internal.programs.iteration.Figures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads off a run that its job has no solution. Each test is an inequality that any solution would have to meet, with a
 * wide margin, and not a lack of progress.
 */
public final class Refutation {
    /** A solution is ruled out to this many times the size of the estimates, or of the costs. */
    private static final double MARGIN = 1e6;

    /** Rows can compound into an optimum far beyond every limit, so a ray must leave them only a few digits of a double. */
    private static final double RAY_MARGIN = 1e12;

    /** Variables and agents are named if they have this share of the largest part in the certificate. */
    private static final double NOTABLE = 1e-2;

    private Refutation() {}

    /** The words for a job that is infeasible or unbounded; empty unless that is certain. */
    public static Optional<String> of(Optimality now, List<String> agents, double tolerance) {
        if (isInfeasible(now, tolerance)) {
            return Optional.of("The job is infeasible: each program can be met alone, but they have no common point. "
                    + atOdds(now, agents, now.gradients(), "The agents %s are at odds over %s."));
        }
        if (isUnbounded(now)) {
            boolean isShared =
                    Vectors.largest(now.solution()) >= NOTABLE * now.figures().size();
            return Optional.of(
                    "The job is unbounded: its objective improves without end along a direction that no constraint stops. "
                            + (isShared
                                    ? atOdds(now, agents, now.estimates(), "The agents %s move %s ever further.")
                                    : "That direction lies in an agent's own variables.")
                            + "\nCheck for a missing bound or row.");
        }
        return Optional.empty();
    }

    /**
     * Farkas's lemma. The gradients separate the agents' sets by −Σ g'(x − z), and only the costs and the residuals could
     * make up for that over the distance to a feasible point.
     */
    private static boolean isInfeasible(Optimality now, double tolerance) {
        Figures figures = now.figures();
        double usual = now.sharing().magnitudes().length();
        double separation = -now.coupling() - figures.complementarity() - figures.slip();
        double explained = Math.max(now.sharedLength(), usual) * now.imbalance()
                + Math.max(figures.size(), usual) * (figures.slope() + figures.stationarity());
        return separation > MARGIN * explained && now.disagreement() > tolerance * now.sharedLength();
    }

    /** The variables have gone so far downhill that the limits, and the curvature, are nothing beside that. */
    private static boolean isUnbounded(Optimality now) {
        Figures figures = now.figures();
        double fall = -figures.linear();
        double limits = Math.max(figures.limit(), now.sharing().magnitudes().length())
                + now.disagreement()
                + figures.violation();
        return fall > RAY_MARGIN * now.costForce() * limits && figures.quadratic() * MARGIN < fall;
    }

    private static String atOdds(Optimality now, List<String> agents, List<double[]> parts, String pattern) {
        double least =
                NOTABLE * parts.stream().mapToDouble(Vectors::largest).max().orElseThrow();
        double[] byVariable = now.sharing()
                .sum(parts.stream()
                        .map(part -> Arrays.stream(part).map(Math::abs).toArray())
                        .toList());
        List<String> names = IntStream.range(0, byVariable.length)
                .filter(place -> byVariable[place] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> -byVariable[place]))
                .map(now.sharing().names()::get)
                .toList();
        List<String> involved = IntStream.range(0, parts.size())
                .filter(agent -> Vectors.largest(parts.get(agent)) >= least)
                .mapToObj(agents::get)
                .toList();
        return pattern.formatted(Names.list(involved), Names.list(names));
    }
}
