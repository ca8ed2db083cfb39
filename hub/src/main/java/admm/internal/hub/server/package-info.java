/** A hub as its callers and its operator meet it. */
@NullMarked
package admm.internal.hub.server;

import org.jspecify.annotations.NullMarked;
