package admm.internal.core.prox;

import org.jspecify.annotations.Nullable;

/**
 * How an agent takes its prox steps.
 *
 * @param nonsmooth the l1 term and bounds, which one agent adds to its cost
 * @param slack the error allowed in a step, as a share of the distance that it moves; 0 asks for full precision
 * @param matrixFree whether K × K matrices are too large to form
 */
public record ProxOptions(@Nullable Nonsmooth nonsmooth, double slack, boolean matrixFree) {
    public static final ProxOptions EXACT = new ProxOptions(null, 0, false);
}
