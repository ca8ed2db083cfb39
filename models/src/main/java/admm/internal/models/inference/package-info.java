/** What is said of a fit: whether it is unique, and its standard errors. */
@NullMarked
package admm.internal.models.inference;

import org.jspecify.annotations.NullMarked;
