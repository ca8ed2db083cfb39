/** One agent's prox step on its program, by an interior-point method. */
@NullMarked
package admm.internal.programs.prox;

import org.jspecify.annotations.NullMarked;
