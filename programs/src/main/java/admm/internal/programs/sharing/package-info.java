/** Which variables the programs share, and the scales on which they agree. */
@NullMarked
package admm.internal.programs.sharing;

import org.jspecify.annotations.NullMarked;
