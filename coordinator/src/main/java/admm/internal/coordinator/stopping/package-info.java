/** When a run is over. */
@NullMarked
package admm.internal.coordinator.stopping;

import org.jspecify.annotations.NullMarked;
