/** A site's rows, the summary that leaves the site, and the design that all sites agree on. Internal: not part of the public API. */
@NullMarked
package admm.internal.core.data;

import org.jspecify.annotations.NullMarked;
