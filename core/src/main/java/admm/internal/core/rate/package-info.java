/** The rate α of the paper's Theorem 2, and the settings that make it least. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.rate;

import org.jspecify.annotations.NullMarked;
