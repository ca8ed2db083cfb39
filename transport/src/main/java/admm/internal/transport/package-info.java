/** How datagrams reach other nodes, and where those are. */
@NullMarked
package admm.internal.transport;

import org.jspecify.annotations.NullMarked;
