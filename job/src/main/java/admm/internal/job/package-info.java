/** Reads a job file. Internal: not part of the public API. */
@NullMarked
package admm.internal.job;

import org.jspecify.annotations.NullMarked;
