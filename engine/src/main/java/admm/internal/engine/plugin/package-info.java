/** Loads the jars that a command names. */
@NullMarked
package admm.internal.engine.plugin;

import org.jspecify.annotations.NullMarked;
