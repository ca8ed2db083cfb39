/** Reads linear and quadratic programs from LP and MPS files. */
@NullMarked
package admm.internal.job.program;

import org.jspecify.annotations.NullMarked;
