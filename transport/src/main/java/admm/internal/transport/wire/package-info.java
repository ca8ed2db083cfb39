/** What travels between nodes, and its bytes. */
@NullMarked
package admm.internal.transport.wire;

import org.jspecify.annotations.NullMarked;
