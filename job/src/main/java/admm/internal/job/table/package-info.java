/** Reads delimited tables: their layout, their columns, and which rows go to which agent. */
@NullMarked
package admm.internal.job.table;

import org.jspecify.annotations.NullMarked;
