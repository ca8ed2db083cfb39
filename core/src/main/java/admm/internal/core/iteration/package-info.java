/** The steps of a round, and the settings under which they are taken. */
@NullMarked
package admm.internal.core.iteration;

import org.jspecify.annotations.NullMarked;
