/** Convex costs, and the solvers of their prox steps. */
@NullMarked
package admm.internal.core.prox;

import org.jspecify.annotations.NullMarked;
