/** What a hub, its sites and its analysts tell each other, besides the datagrams of a run. */
@NullMarked
package admm.internal.hub.message;

import org.jspecify.annotations.NullMarked;
