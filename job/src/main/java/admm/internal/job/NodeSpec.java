package admm.internal.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One entry of the job's nodes section.
 *
 * @param agents by name
 * @param heads cluster numbers, counted from 1 as in the job
 * @param tls the folder with the node's key and certificates
 * @param minRows the fewest usable rows with which each of the node's agents takes part
 * @param minLevelRows the same for every level that occurs in an agent's rows
 */
public record NodeSpec(
        String name,
        Contact contact,
        boolean coordinator,
        List<String> agents,
        List<Integer> heads,
        Optional<Path> tls,
        int minRows,
        int minLevelRows) {
    /** How a node and the others get in touch. */
    public sealed interface Contact {}

    public record Listening(Endpoint address, Endpoint bind) implements Contact {}

    /** It calls the node {@code via}, perhaps through an HTTP proxy, and listens on nothing. */
    public record Dialing(String via, Optional<Endpoint> proxy) implements Contact {}

    public Optional<Endpoint> address() {
        return contact instanceof Listening listening ? Optional.of(listening.address()) : Optional.empty();
    }

    public Optional<String> via() {
        return contact instanceof Dialing dialing ? Optional.of(dialing.via()) : Optional.empty();
    }

    /** Whether it has no role of its own, and none as a relay for one of the nodes. */
    public boolean isIdleAmong(List<NodeSpec> nodes) {
        return !coordinator
                && agents.isEmpty()
                && heads.isEmpty()
                && nodes.stream().flatMap(node -> node.via().stream()).noneMatch(name::equals);
    }

    public record Endpoint(String host, int port) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }
}
