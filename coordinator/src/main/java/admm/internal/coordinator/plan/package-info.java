/** What is fixed before the first round. */
@NullMarked
package admm.internal.coordinator.plan;

import org.jspecify.annotations.NullMarked;
