/** The actors around a role and around a node. */
@NullMarked
package admm.internal.transport.actor;

import org.jspecify.annotations.NullMarked;
