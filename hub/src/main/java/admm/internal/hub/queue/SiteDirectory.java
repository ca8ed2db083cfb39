package admm.internal.hub.queue;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.StoredJson;
import admm.internal.hub.message.Catalog;
import admm.internal.hub.message.SiteStatus;
import admm.internal.transport.dial.Connection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sites on the hub's list: which are connected, and what each offered last. The offers outlast a restart. */
public final class SiteDirectory {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");
    private static final int FORMAT = 1;

    /** Sites that are started together all connect within this time of one another. */
    private static final Duration ARRIVAL = Duration.ofSeconds(30);

    private final Path file;
    private final Map<String, Catalog> catalogs = new TreeMap<>();
    private final Map<String, Connection> connections = new HashMap<>();

    /** Also those that a newer one of the same name has replaced. */
    private final Set<Connection> announced = new HashSet<>();

    private List<String> listed = List.of();
    private Instant lastArrival = Instant.now();

    public SiteDirectory(Path folder) {
        file = folder.resolve("sites.json");
        try {
            if (Files.exists(file)) {
                StoredJson.read(file, "a hub's list of sites", FORMAT)
                        .objects("sites")
                        .forEach(site -> catalogs.put(site.text("name"), Catalog.from(site)));
            }
        } catch (BadInputException damaged) {
            LOG.warn("{} The sites' data sets are learnt again as they connect.", damaged.getMessage());
        }
    }

    public void list(List<String> names) {
        if (!listed.containsAll(names)) {
            lastArrival = Instant.now();
        }
        listed = names;
        connections.keySet().retainAll(names);
    }

    public boolean isListed(String site) {
        return listed.contains(site);
    }

    /** Returns whether the connection is new. */
    public boolean connect(Connection connection, Catalog catalog) {
        announced.add(connection);
        Catalog before = catalogs.put(connection.name(), catalog);
        if (before == null) {
            lastArrival = Instant.now();
        }
        if (!catalog.equals(before)) {
            store();
        }
        return !connection.equals(connections.put(connection.name(), connection));
    }

    /** Returns whether it was a site's current connection. */
    public boolean disconnect(Connection connection) {
        announced.remove(connection);
        if (!connections.remove(connection.name(), connection)) {
            return false;
        }
        // It may have been a second start by mistake. The first then dials again, and hears what it has missed.
        announced.stream()
                .filter(earlier -> earlier.name().equals(connection.name()))
                .forEach(earlier -> earlier.close("another process had taken this site's name, and has left"));
        return true;
    }

    Optional<Connection> connection(String site) {
        return Optional.ofNullable(connections.get(site));
    }

    List<String> absent(List<String> sites) {
        return sites.stream().filter(site -> !connections.containsKey(site)).toList();
    }

    /** In the order of the hub's list, and whether or not they are connected now. */
    List<String> having(String dataset) {
        return listed.stream()
                .filter(site -> catalogs.containsKey(site)
                        && requireNonNull(catalogs.get(site)).has(dataset))
                .toList();
    }

    List<String> neverConnected() {
        return listed.stream().filter(site -> !catalogs.containsKey(site)).toList();
    }

    boolean areStillArriving() {
        return lastArrival.plus(ARRIVAL).isAfter(Instant.now());
    }

    List<String> datasets() {
        return listed.stream()
                .flatMap(site -> Stream.ofNullable(catalogs.get(site)))
                .flatMap(catalog -> catalog.datasets().stream().map(Catalog.Entry::name))
                .distinct()
                .toList();
    }

    List<String> listed() {
        return listed;
    }

    public List<SiteStatus> statuses() {
        return listed.stream()
                .map(site -> new SiteStatus(site, connections.containsKey(site), catalogs.get(site)))
                .toList();
    }

    private void store() {
        List<Json> sites = catalogs.entrySet().stream()
                .map(site -> site.getValue().putInto(new Json().put("name", site.getKey())))
                .toList();
        try {
            Disk.write(
                    file, new Json().put("format", FORMAT).put("sites", sites).toString());
        } catch (IOException unwritable) {
            LOG.warn(unwritable.getMessage());
        }
    }
}
