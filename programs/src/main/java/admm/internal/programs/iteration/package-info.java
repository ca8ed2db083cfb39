/** The rounds of programs that share some of their variables. */
@NullMarked
package admm.internal.programs.iteration;

import org.jspecify.annotations.NullMarked;
