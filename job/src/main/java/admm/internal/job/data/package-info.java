/** Reads the rows of a job in any format: for a fit, for predictions, or to split them by agent. */
@NullMarked
package admm.internal.job.data;

import org.jspecify.annotations.NullMarked;
