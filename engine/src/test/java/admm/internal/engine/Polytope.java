package admm.internal.engine;

import admm.api.ProxCost;
import admm.internal.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Problems in which one agent has a cost, and each of the others a half-space. */
public final class Polytope {
    private Polytope() {}

    /** normal · x ≤ bound. */
    public record HalfSpace(double bound, double... normal) implements ProxCost {
        @Override
        public int dimension() {
            return normal.length;
        }

        @Override
        public double value(double[] x) {
            return 0;
        }

        @Override
        public double[] prox(double[] anchor, double penalty) {
            double excess = Math.max(0, Vectors.dot(normal, anchor) - bound);
            Vectors.addScaled(anchor, -excess / Vectors.dot(normal, normal), normal);
            return anchor;
        }
    }

    /** ½ weight ‖x − center‖². */
    public static ProxCost distanceTo(double weight, double... center) {
        return new BoxedQuadratic(
                Arrays.stream(center).map(unused -> weight).toArray(),
                center,
                Arrays.stream(center).map(unused -> Double.NEGATIVE_INFINITY).toArray(),
                Arrays.stream(center).map(unused -> Double.POSITIVE_INFINITY).toArray());
    }

    /** The least ½‖x‖² with x₂ ≤ 0 and slope · x₁ + x₂ ≥ 1, which is at (1 / slope, 0). */
    public static List<ProxCost> wedge(double slope) {
        return List.of(distanceTo(1, 0, 0), new HalfSpace(0, 0, 1), new HalfSpace(-1, -slope, -1));
    }

    /** Every half-space holds one random point, with a margin of up to the given one. */
    static List<ProxCost> draw(Random random, double margin) {
        int dimension = 2 + random.nextInt(5);
        double[] inside = gaussian(random, dimension, 3);
        List<ProxCost> costs = new ArrayList<>();
        costs.add(distanceTo(StrictMath.pow(10, 4 * random.nextDouble() - 2), gaussian(random, dimension, 10)));
        for (int left = dimension + random.nextInt(2 * dimension); left > 0; left--) {
            double[] normal = gaussian(random, dimension, 1);
            costs.add(new HalfSpace(Vectors.dot(normal, inside) + margin * random.nextDouble(), normal));
        }
        return costs;
    }

    private static double[] gaussian(Random random, int dimension, double spread) {
        double[] point = new double[dimension];
        Arrays.setAll(point, k -> spread * random.nextGaussian());
        return point;
    }
}
