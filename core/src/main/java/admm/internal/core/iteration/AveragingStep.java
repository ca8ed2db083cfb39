package admm.internal.core.iteration;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The head's step, z += (Σ G)⁻¹ Σ contributions. In a cluster with no head, every member takes it. */
public final class AveragingStep {
    private @Nullable Factor penaltySum;

    /** The new average. A sum that is longer than z carries a new Σ G after its first K numbers. */
    public double[] apply(double[] average, double[] sum) {
        int dimension = average.length;
        if (sum.length > dimension) {
            penaltySum = Symmetric.unpack(dimension, Arrays.copyOfRange(sum, dimension, sum.length))
                    .factor()
                    .orElseThrow(() -> new BreakdownException("a cluster's penalties have no definite sum"));
        }
        double[] next = Arrays.copyOf(sum, dimension);
        requireNonNull(penaltySum, "a first round must carry the penalties").solveInPlace(next);
        Vectors.addScaled(next, 1, average);
        return next;
    }
}
