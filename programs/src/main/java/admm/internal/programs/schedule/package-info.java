/** How near a run is to the solution, and the barrier and penalties of its next rounds. */
@NullMarked
package admm.internal.programs.schedule;

import org.jspecify.annotations.NullMarked;
