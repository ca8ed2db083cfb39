/** Makes the keys and certificates for mutual TLS. No other command loads Bouncy Castle, except {@code deploy} through this. */
@NullMarked
package admm.internal.cli.certs;

import org.jspecify.annotations.NullMarked;
