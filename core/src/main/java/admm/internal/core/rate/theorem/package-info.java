/** The linearized round, whose spectral radius is the α of the paper's Theorem 2. */
@NullMarked
package admm.internal.core.rate.theorem;

import org.jspecify.annotations.NullMarked;
