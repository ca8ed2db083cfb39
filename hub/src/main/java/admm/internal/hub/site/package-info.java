/** A standing site: its data sets, its part in jobs, and its audit. */
@NullMarked
package admm.internal.hub.site;

import org.jspecify.annotations.NullMarked;
