/** Mutual TLS between nodes, from a folder of PEM files. It needs nothing but the JDK. */
@NullMarked
package admm.internal.transport.tls;

import org.jspecify.annotations.NullMarked;
