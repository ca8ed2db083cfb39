/** The clusters that tie the agents together. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.network;

import org.jspecify.annotations.NullMarked;
