package admm.internal.models.inference;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Uniqueness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The coefficients that a singular design does not tell apart. Holding one of them at 0, as R does, leaves numbers for
 * the others, but changes what they mean: at a site without the reference level, another level becomes the reference.
 */
public final class Confounding {
    private Confounding() {}

    /** The places of the user's coefficients that change along a direction in which this Hessian is flat. */
    public static Set<Integer> of(Symmetric hessian, Scaling scaling) {
        Set<Integer> dependent = Identifiability.partnersOfDependent(hessian).keySet();
        int[] kept = IntStream.range(0, hessian.dimension())
                .filter(k -> !dependent.contains(k))
                .toArray();
        Cholesky factor = Cholesky.of(hessian.restrictedTo(kept)).orElseThrow(() -> Uniqueness.flat(""));
        List<double[]> directions = new ArrayList<>();
        for (int k : dependent) {
            double[] shares = factor.solve(
                    Arrays.stream(kept).mapToDouble(j -> hessian.get(j, k)).toArray());
            double[] direction = new double[hessian.dimension()];
            IntStream.range(0, kept.length).forEach(i -> direction[kept[i]] = shares[i]);
            direction[k] = -1;
            directions.add(direction);
        }
        return Set.copyOf(Unidentified.involved(directions, scaling));
    }
}
