/** The public interface of admm. Everything under {@code admm.internal} may change in any release. <p>To solve a problem from Java, start at {@link admm.api.Problem}. To write a cost, implement {@link admm.api.ProxCost}, {@link admm.api.GradientCost} or {@link admm.api.HessianCost}; to name it in job files, add a {@link admm.api.CostProvider}. */
@NullMarked
package admm.api;

import org.jspecify.annotations.NullMarked;
