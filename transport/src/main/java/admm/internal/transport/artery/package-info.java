/** The transport on Akka's own remoting. */
@NullMarked
package admm.internal.transport.artery;

import org.jspecify.annotations.NullMarked;
