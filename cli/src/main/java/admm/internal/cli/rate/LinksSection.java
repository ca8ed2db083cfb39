package admm.internal.cli.rate;

import admm.internal.cli.common.TextTable;
import admm.internal.core.Words;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.planning.Shortcuts;
import admm.internal.core.rate.search.SlowMode;
import admm.internal.engine.records.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Where the slowest mode sits, and the extra links that would cut the rounds most. */
final class LinksSection {
    private static final int AGENTS_SHOWN = 6;

    private final StudiedJob subject;
    private final Json json = new Json();
    private final StringJoiner text = new StringJoiner("\n");

    private LinksSection(StudiedJob subject) {
        this.subject = subject;
    }

    static Section of(StudiedJob subject, int count) {
        LinksSection section = new LinksSection(subject);
        SlowMode.of(subject.study().model(), subject.own()).ifPresent(section::addMode);
        section.addLinks(Shortcuts.suggest(subject.study(), subject.own(), count), count);
        return new Section("suggest", section.json, section.text.toString());
    }

    private void addMode(SlowMode mode) {
        int[] ranking = mode.ranking();
        int carriers = 0;
        for (double share = 0; share < 0.5; carriers++) {
            share += mode.shares()[ranking[carriers]];
        }
        List<Integer> shown = Arrays.stream(ranking).limit(AGENTS_SHOWN).boxed().toList();
        json.put(
                "slowest_mode",
                new Json()
                        .put("common_share", mode.common())
                        .put("agents_with_half", carriers)
                        .put(
                                "agents",
                                shown.stream()
                                        .map(agent -> new Json()
                                                .put("agent", subject.network().name(agent))
                                                .put("node", node(agent).orElse(null))
                                                .put("share", mode.shares()[agent]))
                                        .toList()));
        text.add(Words.format(
                "Half of the slowest mode sits on %,d of the %,d agents. The largest shares:",
                carriers, ranking.length));
        text.add(shown.stream()
                .map(agent -> Words.printable(name(agent)) + Words.format(" %.1f%%", 100 * mode.shares()[agent]))
                .collect(Collectors.joining(", ", "  ", "")));
        if (mode.common() > 0.5) {
            text.add(
                    "In this mode the agents agree, and drift together. A smaller ρ speeds that up, and a link does not.");
        }
        text.add("");
    }

    private void addLinks(List<Shortcuts.Link> links, int wanted) {
        ClusterNetwork network = subject.network();
        json.put(
                "links",
                links.stream()
                        .map(link -> subject.describe(
                                new Json()
                                        .put("agents", List.of(network.name(link.first()), network.name(link.second())))
                                        .put(
                                                "nodes",
                                                Stream.of(link.first(), link.second())
                                                        .flatMap(agent -> node(agent).stream())
                                                        .toList()),
                                link.after()))
                        .toList());
        if (links.isEmpty()) {
            text.add("No extra link was found that cuts the rounds.");
            return;
        }
        TextTable table = new TextTable(subject.header("Extra links"));
        table.row(subject.cells("none", subject.own()));
        links.forEach(link ->
                table.row(subject.cells("+ " + name(link.first()) + " – " + name(link.second()), link.after())));
        text.add(table
                + StudiedJob.legend(links.stream().map(Shortcuts.Link::after).toList()));
        text.add("Each row has its link and those above it."
                + (links.size() < wanted ? " No further link was found that helps." : "")
                + (subject.study().rho().isPresent()
                        ? " ρ is the job's; solver.rho = auto would follow the links."
                        : ""));
    }

    /** An agent's name, with its node where a file calls that something else. */
    private String name(int agent) {
        String name = subject.network().name(agent);
        return file().map(
                        graph -> (graph.ids().get(agent) + " " + graph.labels().get(agent)).strip())
                .filter(node -> !node.equals(name))
                .map(node -> name + " (node " + node + ")")
                .orElse(name);
    }

    private Optional<String> node(int agent) {
        return file().map(graph -> graph.ids().get(agent));
    }

    /** The job's network file, if the agents take its nodes in order and not by name. */
    private Optional<Topology.Graph> file() {
        return subject.job().topology() instanceof Topology.Graph graph
                        && Topology.Graph.takeNodesInOrder(subject.network().names())
                ? Optional.of(graph)
                : Optional.empty();
    }
}
