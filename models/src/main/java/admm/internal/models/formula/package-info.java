/** R's model formulas: their syntax, their terms, and the functions that they may apply to a site's rows. */
@NullMarked
package admm.internal.models.formula;

import org.jspecify.annotations.NullMarked;
