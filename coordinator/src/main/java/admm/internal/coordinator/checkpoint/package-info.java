/** Saving a run, and going back to where it was saved. */
@NullMarked
package admm.internal.coordinator.checkpoint;

import org.jspecify.annotations.NullMarked;
