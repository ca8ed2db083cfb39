package admm.internal.models.inference;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Amendment.Hold;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.PooledEvaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds coefficients that the data do not settle, so that the others have one minimizer. An aliased one is held at 0, as
 * R leaves out its column. Of those that run off together, one for each direction is held where it is by then. The rows
 * that drive them have no weight left there, so the others come out as they do in the limit.
 */
final class Unidentified {
    /**
     * Along a faded direction, a slope that is left over this distance at the first curvature shows an estimate that has
     * overshot. Towards a limit, the slope fades with the curvature.
     */
    private static final double LEVEL = 1e-7;

    /** A coefficient with less than this share in a faded direction has only the other rows' rounding in it. */
    private static final double INVOLVED = 1e-5;

    private Unidentified() {}

    /** The later of the given coordinates, wherever they depend on each other. */
    static List<Hold> aliased(Symmetric hessian, int[] among) {
        double usual = Arrays.stream(hessian.diagonal())
                .filter(entry -> entry > 0)
                .average()
                .orElse(1);
        return Identifiability.partnersOfDependent(hessian.restrictedTo(among)).keySet().stream()
                .map(place -> among[place])
                .map(k -> new Hold(k, 0, hessian.get(k, k) > 0 ? hessian.get(k, k) : usual))
                .toList();
    }

    static Optional<Amendment> endless(
            Amendment now, Symmetric firstHessian, PooledEvaluation there, int[] among, Scaling scaling) {
        double[] gradient = there.gradient();
        List<double[]> directions = new ArrayList<>();
        for (double[] faded : Identifiability.fadedDirections(
                firstHessian.restrictedTo(among),
                there.curvature().pooledHessian().restrictedTo(among))) {
            double[] direction = new double[gradient.length];
            IntStream.range(0, among.length).forEach(i -> direction[among[i]] = faded[i]);
            if (Math.abs(Vectors.dot(gradient, direction)) * Vectors.norm(direction) <= LEVEL) {
                directions.add(direction);
            }
        }
        if (directions.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> involved = involved(directions, scaling);
        // Holding a coordinate again would change nothing, and so be asked for again.
        List<Hold> holds = pivots(directions).stream()
                .distinct()
                .filter(k -> !now.isHeld(k))
                .map(k -> new Hold(k, there.point()[k], stiffness(k, firstHessian, there)))
                .toList();
        return holds.isEmpty() ? Optional.empty() : Optional.of(now.plus(holds, involved));
    }

    /** Any would do. One of the size of the other curvature keeps the Hessian well conditioned. */
    private static double stiffness(int coordinate, Symmetric firstHessian, PooledEvaluation there) {
        double usual = Arrays.stream(there.curvature().pooledHessian().diagonal())
                .average()
                .orElseThrow();
        return Math.min(firstHessian.get(coordinate, coordinate), usual);
    }

    /** The user's coefficients that change along any of the directions. */
    static List<Integer> involved(List<double[]> directions, Scaling scaling) {
        double[][] maps = Covariance.userMaps(scaling);
        return IntStream.range(0, maps.length)
                .filter(k -> directions.stream()
                        .anyMatch(direction -> Math.abs(Vectors.dot(maps[k], direction))
                                > INVOLVED * Vectors.norm(maps[k]) * Vectors.norm(direction)))
                .boxed()
                .toList();
    }

    /** One coordinate for each direction, such that no mixture of them leaves all unchanged. Overwrites the directions. */
    private static List<Integer> pivots(List<double[]> directions) {
        List<Integer> pivots = new ArrayList<>();
        for (int d = 0; d < directions.size(); d++) {
            double[] direction = directions.get(d);
            int pivot = IntStream.range(0, direction.length)
                    .reduce((best, k) -> Math.abs(direction[k]) > Math.abs(direction[best]) ? k : best)
                    .orElseThrow();
            for (double[] later : directions.subList(d + 1, directions.size())) {
                Vectors.addScaled(later, -later[pivot] / direction[pivot], direction);
            }
            pivots.add(pivot);
        }
        return pivots;
    }
}
