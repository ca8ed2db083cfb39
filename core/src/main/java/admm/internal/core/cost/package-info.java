/** Agents' costs and their prox steps. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.cost;

import org.jspecify.annotations.NullMarked;
