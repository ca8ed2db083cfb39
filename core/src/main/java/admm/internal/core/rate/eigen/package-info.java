/** Eigenvalues of a map that is known only by its products, within a budget of work. */
@NullMarked
package admm.internal.core.rate.eigen;

import org.jspecify.annotations.NullMarked;
