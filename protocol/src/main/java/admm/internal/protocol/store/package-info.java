/** How roles keep their state in checkpoints. Internal: not part of the public API. */
@NullMarked
package admm.internal.protocol.store;

import org.jspecify.annotations.NullMarked;
