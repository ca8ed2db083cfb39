/** The log of a run. */
@NullMarked
package admm.internal.coordinator.log;

import org.jspecify.annotations.NullMarked;
