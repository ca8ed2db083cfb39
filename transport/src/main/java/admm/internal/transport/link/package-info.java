/** Exactly-once delivery between two nodes. */
@NullMarked
package admm.internal.transport.link;

import org.jspecify.annotations.NullMarked;
