/** The cluster head. Internal: not part of the public API. */
@NullMarked
package admm.internal.head;

import org.jspecify.annotations.NullMarked;
