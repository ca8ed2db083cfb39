/** The commands that plan a run before it is made. */
@NullMarked
package admm.internal.cli.rate;

import org.jspecify.annotations.NullMarked;
