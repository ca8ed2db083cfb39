/** The transport in which a site dials out and listens on nothing, on Akka Streams. */
@NullMarked
package admm.internal.transport.dial;

import org.jspecify.annotations.NullMarked;
