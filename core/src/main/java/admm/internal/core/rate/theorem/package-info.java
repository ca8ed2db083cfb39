/**
 * The rate α. {@link Theorem2} defines it as the paper does, and the other classes find it as the spectral radius of
 * the {@link LinearizedRound}, which defines the matrices Φ, D and W that they share.
 */
@NullMarked
package admm.internal.core.rate.theorem;

import org.jspecify.annotations.NullMarked;
