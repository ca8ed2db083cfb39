/** A job as plain values: its problem, where its rows are, and its nodes. The packages below read the files. */
@NullMarked
package admm.internal.job;

import org.jspecify.annotations.NullMarked;
