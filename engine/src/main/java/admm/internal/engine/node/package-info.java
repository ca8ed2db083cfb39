/** One process's part in a run: its roles, and the actors that carry them. */
@NullMarked
package admm.internal.engine.node;

import org.jspecify.annotations.NullMarked;
