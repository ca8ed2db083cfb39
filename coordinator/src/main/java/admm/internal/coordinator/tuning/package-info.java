/** How the penalties are chosen, and when they change. */
@NullMarked
package admm.internal.coordinator.tuning;

import org.jspecify.annotations.NullMarked;
