/** Reads data files into the rows of each agent. Internal: not part of the public API. */
@NullMarked
package admm.internal.job.table;

import org.jspecify.annotations.NullMarked;
