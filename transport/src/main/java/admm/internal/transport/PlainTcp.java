package admm.internal.transport;

import admm.internal.core.BadInputException;
import java.util.stream.Stream;

/** The rule for a node without certificates. */
public final class PlainTcp {
    private PlainTcp() {}

    public static void requireLoopback(String node, Stream<Address> used) {
        used.filter(address -> !address.isLoopback()).findFirst().ifPresent(address -> {
            throw new BadInputException(
                    "Node %1$s has no tls folder, and %2$s is not on loopback.\nMake certificates with `admm certs` and set nodes.%1$s.tls, or accept plain TCP with run.insecure = true."
                            .formatted(node, address));
        });
    }
}
