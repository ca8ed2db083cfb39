/** Reads a job file, with a class for each of its sections. */
@NullMarked
package admm.internal.job.config;

import org.jspecify.annotations.NullMarked;
