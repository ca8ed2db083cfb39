package admm.internal.transport;

import java.nio.file.Path;
import java.util.Optional;

/**
 * Where the others call a node, and where it listens.
 *
 * @param tls the folder with the node's key and certificates
 */
public record NodeAddress(String name, Address address, Address bind, Optional<Path> tls) {}
