/** A fit's objective, and each site's share of it as a convex cost. */
@NullMarked
package admm.internal.models.cost;

import org.jspecify.annotations.NullMarked;
