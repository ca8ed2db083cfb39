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
        Endpoint address,
        Endpoint bind,
        boolean coordinator,
        List<String> agents,
        List<Integer> heads,
        Optional<Path> tls,
        int minRows,
        int minLevelRows) {
    public record Endpoint(String host, int port) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }
}
