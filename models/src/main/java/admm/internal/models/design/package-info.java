/** A site's rows as a matrix. */
@NullMarked
package admm.internal.models.design;

import org.jspecify.annotations.NullMarked;
