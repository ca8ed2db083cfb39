/** An analyst's side of a hub. */
@NullMarked
package admm.internal.hub.client;

import org.jspecify.annotations.NullMarked;
