/** Penalties from the agents' curvature, and the pooled problem's minimizer as a measure of error. */
@NullMarked
package admm.internal.core.tuning;

import org.jspecify.annotations.NullMarked;
