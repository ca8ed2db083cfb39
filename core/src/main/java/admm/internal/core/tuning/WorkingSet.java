package admm.internal.core.tuning;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.prox.Nonsmooth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Chooses, at one point, the features that a lasso may need. A feature's pull is its slope as a share of its l1 weight,
 * so a zero is optimal while the pull is at most 1. Sets of features are in rising order.
 */
public final class WorkingSet {
    /** Hessians of so few features cost less than the round trips that a smaller first set would add. */
    private static final int LEAST_GROWTH = 50;

    /** A pull within rounding of 1 is a tie, and does not move the minimizer. */
    private static final double VIOLATION = 1 + 1e-9;

    /** A feature is left out for good only below this pull, so that no error in the point can have hidden it. */
    private static final double NEAR = 0.95;

    /** With less than one in this many places free, features would take turns in them for dozens of steps. */
    private static final int CROWDED = 20;

    private final double[] pulls;
    private final boolean[] needed;
    private final double[] leastWeights;

    /** The point and the smooth part's gradient there are in the formulation's coordinates. */
    public WorkingSet(Formulation formulation, double[] point, double[] gradient) {
        Scaling scaling = formulation.scaling();
        Nonsmooth term = requireNonNull(formulation.nonsmooth());
        pulls = new double[scaling.scales().length];
        needed = new boolean[pulls.length];
        leastWeights = new double[pulls.length];
        Arrays.fill(leastWeights, Double.POSITIVE_INFINITY);
        for (int k = 0; k < point.length; k++) {
            int j = scaling.featureAt(k);
            if (j < 0) {
                continue;
            }
            needed[j] |= point[k] != 0 || !term.favoursZero(k);
            double weight = term.l1()[k];
            if (weight > 0) {
                boolean canMove = gradient[k] > 0 ? term.lower()[k] < 0 : term.upper()[k] > 0;
                pulls[j] = Math.max(pulls[j], canMove ? Math.abs(gradient[k]) / weight : 0);
                leastWeights[j] = Math.min(leastWeights[j], weight);
            }
        }
    }

    /** The features that are not 0, may not be, or nearly violate their optimality. There is at least one. */
    public int[] candidates() {
        int[] candidates = features(this::isCandidate);
        return candidates.length > 0 ? candidates : new int[] {0};
    }

    private boolean isCandidate(int feature) {
        return needed[feature] || pulls[feature] >= NEAR;
    }

    /** A change in the gradient that no feature but the candidates can feel, whichever those turn out to be. */
    public double margin() {
        return (1 - NEAR) * Arrays.stream(leastWeights).min().orElseThrow();
    }

    /** Whether every feature outside a set is optimal at 0. */
    public boolean isOptimalOutside(int[] set) {
        return features(j -> pulls[j] > VIOLATION && Arrays.binarySearch(set, j) < 0).length == 0;
    }

    /**
     * The set with the candidates that pull hardest, at most doubled. If room is short, members that are no candidates
     * make way. Empty if there is hardly any room even then.
     */
    public Optional<int[]> grown(int[] set, int most) {
        int[] waiting = IntStream.range(0, pulls.length)
                .filter(j -> isCandidate(j) && Arrays.binarySearch(set, j) < 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -pulls[j]))
                .limit(Math.max(LEAST_GROWTH, set.length))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] staying = set.length + waiting.length <= most
                ? set
                : Arrays.stream(set).filter(this::isCandidate).toArray();
        return staying.length + Math.min(waiting.length, 1 + most / CROWDED) > most
                ? Optional.empty()
                : Optional.of(IntStream.concat(Arrays.stream(staying), Arrays.stream(waiting))
                        .limit(most)
                        .sorted()
                        .toArray());
    }

    private int[] features(IntPredicate test) {
        return IntStream.range(0, pulls.length).filter(test).toArray();
    }
}
