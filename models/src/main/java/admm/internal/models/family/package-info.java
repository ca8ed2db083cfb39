/** The losses, and a site's rows as a convex cost. */
@NullMarked
package admm.internal.models.family;

import org.jspecify.annotations.NullMarked;
