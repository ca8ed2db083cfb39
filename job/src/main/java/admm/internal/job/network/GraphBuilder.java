package admm.internal.job.network;

import admm.internal.core.Limits;
import admm.internal.core.network.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Gathers nodes and links in the file's order, and counts what it drops. */
final class GraphBuilder {
    private static final int MAX_LINKS = Limits.MAX_MEMBERSHIPS / 2;

    /** A file may name each link from both its ends, and a loop at each node. */
    private static final int MAX_NAMED_LINKS = 2 * MAX_LINKS + Limits.MAX_AGENTS;

    private final NetworkText file;
    private final Map<String, Integer> places = new HashMap<>();
    private final List<String> ids = new ArrayList<>();
    private final List<String> labels = new ArrayList<>();

    private final Set<String> notes = new LinkedHashSet<>();
    private final LinkList links = new LinkList();
    private int loops;

    GraphBuilder(NetworkText file) {
        this.file = file;
    }

    /** The node's place. It is added if it is new. */
    int node(String id) {
        return places.computeIfAbsent(id, added -> {
            requireWithin(ids.size() + 1L, Limits.MAX_AGENTS, "nodes");
            ids.add(added);
            labels.add("");
            return ids.size() - 1;
        });
    }

    int declare(String id, int line) {
        if (places.containsKey(id)) {
            throw file.errorAt(
                    line, "a second node has the id '" + NetworkText.abridged(id) + "'", "Give each node its own id.");
        }
        return node(id);
    }

    int declared(String id, int line) {
        Integer place = places.get(id);
        if (place == null) {
            throw file.errorAt(
                    line,
                    "a link names the node '" + NetworkText.abridged(id) + "', which the file does not have",
                    "Add the node, or correct the link.");
        }
        return place;
    }

    void label(int node, String label) {
        labels.set(node, label.strip());
    }

    void link(int first, int second) {
        expectLinks(1);
        if (first == second) {
            loops++;
        } else {
            links.add(first, second);
        }
    }

    /** Refuses so many further links before any time or memory is spent on them. */
    void expectLinks(long count) {
        if (links.size() + loops + count > MAX_NAMED_LINKS) {
            throw file.error("names more than " + MAX_NAMED_LINKS + " links, repeats included, and the limit is "
                    + MAX_LINKS + " links.\nUse a smaller network.");
        }
    }

    boolean has(String id) {
        return places.containsKey(id);
    }

    boolean isComplete() {
        return 2L * links.firstMentions().cardinality() == ids.size() * (ids.size() - 1L);
    }

    void note(String note) {
        notes.add(file.name() + ": " + note);
    }

    void noteDirections() {
        note("the links' directions are ignored.");
    }

    void requireWithin(long count, int limit, String what) {
        if (count > limit) {
            throw file.error("has more than " + limit + " " + what + ", which is the limit.\nUse a smaller network.");
        }
    }

    /** One node that was typed in two ways would change the network without a word. */
    private void noteLookalikes() {
        Map<String, String> seen = new HashMap<>();
        for (String id : ids) {
            String other = seen.put(id.toLowerCase(Locale.ROOT).replace(" ", ""), id);
            if (other != null) {
                note("'" + NetworkText.abridged(other) + "' and '" + NetworkText.abridged(id) + "' are two nodes.");
                return;
            }
        }
    }

    NetworkFiles.Imported build() {
        if (ids.size() < 2) {
            throw file.error("has " + (ids.isEmpty() ? "no nodes" : "only one node")
                    + ".\nA network needs at least two, and a link between them.");
        }
        BitSet distinct = links.firstMentions();
        requireWithin(distinct.cardinality(), MAX_LINKS, "links");
        int repeats = links.size() - distinct.cardinality();
        noteLookalikes();
        if (repeats > 0) {
            note(repeats == 1 ? "1 repeated link counts once." : repeats + " repeated links count once.");
        }
        if (loops > 0) {
            note(loops == 1 ? "1 self-loop is dropped." : loops + " self-loops are dropped.");
        }
        return new NetworkFiles.Imported(
                new Topology.Graph(
                        file.name(),
                        List.copyOf(ids),
                        List.copyOf(labels),
                        distinct.stream().mapToObj(links::get).toArray(int[][]::new)),
                List.copyOf(notes));
    }
}
