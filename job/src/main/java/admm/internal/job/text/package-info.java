/** Opens text files however they were saved. Internal: not part of the public API. */
@NullMarked
package admm.internal.job.text;

import org.jspecify.annotations.NullMarked;
