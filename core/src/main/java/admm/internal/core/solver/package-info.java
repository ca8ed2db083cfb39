/** The iteration's settings and steps. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.solver;

import org.jspecify.annotations.NullMarked;
