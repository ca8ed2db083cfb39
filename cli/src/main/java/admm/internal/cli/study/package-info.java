/** The tables of a study on a terminal, and the command that compares two fits. */
@NullMarked
package admm.internal.cli.study;

import org.jspecify.annotations.NullMarked;
