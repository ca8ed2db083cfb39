/** Plans, stops and checkpoints a run, and compares its convergence with the predicted rate. */
@NullMarked
package admm.internal.coordinator;

import org.jspecify.annotations.NullMarked;
