/** What-if questions about α: other step sizes, other networks, further links, other bounds. */
@NullMarked
package admm.internal.core.rate.planning;

import org.jspecify.annotations.NullMarked;
