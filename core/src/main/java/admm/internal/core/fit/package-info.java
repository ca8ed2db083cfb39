/** Regression models as costs, and what is reported of a fit. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.fit;

import org.jspecify.annotations.NullMarked;
