/** The rate α of programs, from the active set at their solution. */
@NullMarked
package admm.internal.programs.rate;

import org.jspecify.annotations.NullMarked;
