/** A linear or convex quadratic program, as its file states it. */
@NullMarked
package admm.internal.programs.model;

import org.jspecify.annotations.NullMarked;
