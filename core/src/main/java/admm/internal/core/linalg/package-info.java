/** Vectors and symmetric matrices. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.linalg;

import org.jspecify.annotations.NullMarked;
