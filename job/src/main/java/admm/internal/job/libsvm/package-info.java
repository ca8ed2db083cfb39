/** Reads LIBSVM files, whose rows stay sparse. */
@NullMarked
package admm.internal.job.libsvm;

import org.jspecify.annotations.NullMarked;
