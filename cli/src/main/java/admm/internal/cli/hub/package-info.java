/** The commands of a hub's analysts. */
@NullMarked
package admm.internal.cli.hub;

import org.jspecify.annotations.NullMarked;
