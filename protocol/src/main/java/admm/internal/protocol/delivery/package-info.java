/** Carries the roles' messages between nodes exactly once, over a transport that loses, repeats and reorders, and starts all roles afresh when a node has restarted. */
@NullMarked
package admm.internal.protocol.delivery;

import org.jspecify.annotations.NullMarked;
