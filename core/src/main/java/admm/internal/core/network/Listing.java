package admm.internal.core.network;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists in messages, cut short so that a large network fills a line and not a screen. */
final class Listing {
    /** As many as fit one line of a message. */
    private static final int SHOWN = 8;

    private Listing() {}

    static String abridged(int count, String separator, IntFunction<String> item) {
        int shown = count <= SHOWN ? count : SHOWN - 2;
        String listed = IntStream.range(0, shown).mapToObj(item).collect(Collectors.joining(separator));
        return shown == count ? listed : listed + " and " + (count - shown) + " more";
    }

    static String set(List<String> names, int[] agents) {
        return "{" + abridged(agents.length, ", ", i -> names.get(agents[i])) + "}";
    }
}
