/** The legs of a run, and what the agents' reports add up to. */
@NullMarked
package admm.internal.coordinator.leg;

import org.jspecify.annotations.NullMarked;
