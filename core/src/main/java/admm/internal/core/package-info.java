/** What every module shares: the error for bad input, and the limits. Internal: not part of the public API. */
@NullMarked
package admm.internal.core;

import org.jspecify.annotations.NullMarked;
