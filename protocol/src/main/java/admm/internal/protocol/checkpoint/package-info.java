/** How state records are stored. */
@NullMarked
package admm.internal.protocol.checkpoint;

import org.jspecify.annotations.NullMarked;
