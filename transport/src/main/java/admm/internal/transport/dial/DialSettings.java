package admm.internal.transport.dial;

import admm.internal.transport.Address;
import admm.internal.transport.PlainTcp;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One node's connections in a run where nodes dial each other.
 *
 * @param bind where it listens, if another node dials it
 * @param target absent for the one node that dials nobody
 */
public record DialSettings(Routes routes, Identity identity, Optional<Address> bind, Optional<DialTarget> target) {
    public void requireLoopback() {
        PlainTcp.requireLoopback(
                identity.name(),
                Stream.of(bind, target.map(DialTarget::address), target.flatMap(DialTarget::proxy))
                        .flatMap(Optional::stream));
    }
}
