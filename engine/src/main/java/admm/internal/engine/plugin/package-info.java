/** Finds, makes and guards the costs that users write. */
@NullMarked
package admm.internal.engine.plugin;

import org.jspecify.annotations.NullMarked;
