/** The jobs of a hub: how they are stored, when they start, and how they run. */
@NullMarked
package admm.internal.hub.queue;

import org.jspecify.annotations.NullMarked;
