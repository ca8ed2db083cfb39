package admm.internal.cli.rate;

import admm.internal.cli.common.TextTable;
import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Clustering;
import admm.internal.core.network.ClusteringRule;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.planning.Study;
import admm.internal.core.rate.planning.Traffic;
import admm.internal.core.rate.search.Tuning;
import admm.internal.engine.records.Json;
import admm.internal.job.Job;
import admm.internal.job.network.NetworkFiles;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The job on several networks, each at its best settings. */
final class NetworksSection {
    private static final List<Topology> RULES = List.of(
            new Topology.Centralized(),
            new Topology.Ring(),
            new Topology.Path(),
            new Topology.Grid(0),
            new Topology.Complete());
    private static final int ALWAYS_COMPARED = 2;

    private final Topology own;
    private final Map<String, ClusterNetwork> named = new LinkedHashMap<>();

    /** Refuses a bad one of the {@code others} before any α is computed. */
    NetworksSection(Job job, ClusterNetwork network, List<String> others, Consumer<String> notes) {
        own = job.topology();
        for (String other : others) {
            Topology topology = topology(other, notes);
            if (!topology.equals(own)) {
                named.put(other, topology.connect(network.names()));
            }
        }
    }

    Section compare(StudiedJob subject, double latencySeconds, double bitsPerSecond) {
        Map<String, ClusterNetwork> networks = new LinkedHashMap<>();
        networks.put(own.describe() + " (the job's)", subject.network());
        RULES.stream()
                .limit(ALWAYS_COMPARED)
                .filter(rule -> !rule.equals(own))
                .forEach(rule -> networks.put(
                        rule.describe(), rule.connect(subject.network().names())));
        networks.putAll(named);
        networks.putAll(otherClusterings(subject));
        Study free = new Study(
                subject.study().model(),
                OptionalDouble.empty(),
                subject.isTuned() ? OptionalDouble.empty() : subject.study().relaxation(),
                subject.isTuned());
        List<Tuning> tunings = networks.values().parallelStream()
                .map(network -> free.on(network).tune())
                .toList();

        TextTable table = new TextTable(subject.header("Network", "Hops", "Messages", "Bytes", "Time"));
        List<Json> rows = new ArrayList<>();
        networks.forEach((name, network) -> {
            Tuning best = tunings.get(rows.size());
            boolean heads = subject.job().averaging() == Averaging.HEAD || network.keepsHeadsAtCentres();
            Traffic traffic = Traffic.perRound(network, free.model().dimension(), heads);
            Long known = subject.rounds(best);
            double rounds = known == null ? Double.NaN : (double) known;
            double seconds = rounds * traffic.seconds(latencySeconds, bitsPerSecond);
            rows.add(subject.describe(new Json().put("network", name), best)
                    .put("hops", rounds * traffic.hops())
                    .put("messages", rounds * traffic.messages())
                    .put("bytes", rounds * traffic.bytes())
                    .put("seconds", seconds));
            table.row(subject.cells(
                    name,
                    best,
                    known == null ? "-" : Words.format("%,.0f", rounds * traffic.hops()),
                    known == null ? "-" : Words.format("%,.0f", rounds * traffic.messages()),
                    known == null ? "-" : bytes(rounds * traffic.bytes()),
                    known == null ? "-" : time(seconds)));
        });
        return new Section(
                "compare",
                new Json()
                        .put("latency_seconds", latencySeconds)
                        .put("bits_per_second", bitsPerSecond)
                        .put("networks", rows),
                table
                        + StudiedJob.legend(tunings)
                        + Words.format(
                                "\nEach at its best settings. Time is on the wire alone, at %s ms and %s Mbit/s.",
                                plain(latencySeconds * 1e3), plain(bitsPerSecond / 1e6)));
    }

    /** If the job's network is a graph, or was made of one. */
    private Map<String, ClusterNetwork> otherClusterings(StudiedJob subject) {
        Topology rule = own instanceof Topology.Clustered clustered ? clustered.graph() : own;
        ClusteringRule used = own instanceof Topology.Clustered clustered ? clustered.rule() : Clustering.LINKS;
        ClusterNetwork graph = rule.connect(subject.network().names());
        Map<String, ClusterNetwork> networks = new LinkedHashMap<>();
        if (graph.isGraph() && graph.agents() > 2) {
            Clustering.within(graph).stream()
                    .filter(clustering -> !clustering.equals(used))
                    .forEach(clustering ->
                            networks.put(new Topology.Clustered(rule, clustering).describe(), clustering.of(graph)));
        }
        return networks;
    }

    private static Topology topology(String name, Consumer<String> notes) {
        Optional<Topology> rule =
                RULES.stream().filter(each -> each.describe().equals(name)).findFirst();
        if (rule.isPresent()) {
            return rule.get();
        }
        if (!new File(name).exists()) {
            throw new BadInputException("--with is '" + Words.printable(name) + "', which is neither a file nor one of "
                    + RULES.stream().map(Topology::describe).collect(Collectors.joining(", ")) + ".");
        }
        NetworkFiles.Imported imported = NetworkFiles.read(Path.of(name), OptionalDouble.empty());
        imported.notes().forEach(notes);
        return imported.graph();
    }

    private static String bytes(double count) {
        List<String> units = List.of("B", "kB", "MB", "GB", "TB");
        int power = (int) Math.min(units.size() - 1, Math.log10(count) / 3);
        return Words.format("%.1f %s", count / Math.pow(1000, power), units.get(power));
    }

    private static String time(double seconds) {
        if (seconds < 1) {
            return plain(seconds * 1e3) + " ms";
        }
        return seconds < 120
                ? Words.format("%.1f s", seconds)
                : seconds < 7200 ? Words.format("%.1f min", seconds / 60) : Words.format("%,.1f h", seconds / 3600);
    }

    /** Three digits, without an exponent or trailing zeros. */
    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
