/** The admm command. */
@NullMarked
package admm.internal.cli;

import org.jspecify.annotations.NullMarked;
