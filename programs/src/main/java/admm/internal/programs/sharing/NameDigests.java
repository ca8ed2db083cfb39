package admm.internal.programs.sharing;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.programs.model.QuadraticProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An agent's variables as digests of their names, so that the agents can find what they share without naming the rest.
 *
 * @param loose by variable, of its name without case and punctuation
 */
public record NameDigests(long[] exact, long[] loose, boolean maximises) {
    /** Of the variables that match a pattern, or of all if there is none. */
    public static NameDigests of(QuadraticProgram program, List<String> patterns) {
        List<Pattern> globs = patterns.stream().map(NameDigests::glob).toList();
        List<String> names = program.variables().names().stream()
                .filter(name -> globs.isEmpty()
                        || globs.stream().anyMatch(glob -> glob.matcher(name).matches()))
                .toList();
        return new NameDigests(
                names.stream().mapToLong(NameDigests::digest).toArray(),
                names.stream().mapToLong(name -> digest(loosely(name))).toArray(),
                program.maximises());
    }

    /** Only * and ? are special, since names hold brackets. */
    static Pattern glob(String pattern) {
        StringBuilder regex = new StringBuilder();
        pattern.replaceAll("\\*+", "*")
                .codePoints()
                .forEach(c -> regex.append(c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c))));
        return Pattern.compile(regex.toString());
    }

    static long digest(String name) {
        long digest = name.length();
        for (int i = 0; i < name.length(); i++) {
            digest = Digests.mixSetting(digest, name.charAt(i));
        }
        return digest;
    }

    /** Writers turn x[1,2] into x(1_2) or x_1_2. */
    private static String loosely(String name) {
        StringBuilder plain = new StringBuilder();
        boolean apart = false;
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isLetterOrDigit(c)) {
                plain.append(apart ? "_" : "").append(Character.toLowerCase(c));
            }
            apart = !Character.isLetterOrDigit(c);
        }
        return plain.toString();
    }

    /** By agent, its digests that another agent has too. Refuses an agent that has none, and a mix of senses. */
    public static List<long[]> shared(List<String> agents, List<NameDigests> all) {
        Map<Long, Integer> holders = new HashMap<>();
        all.forEach(own -> Arrays.stream(own.exact).forEach(digest -> holders.merge(digest, 1, Integer::sum)));
        List<long[]> shared = new ArrayList<>();
        for (int agent = 0; agent < all.size(); agent++) {
            if (all.get(agent).maximises != all.get(0).maximises) {
                throw new BadInputException(
                        "The program of agent %s maximises, and that of agent %s minimises.\nGive all files one sense: negate the objective of those that you change."
                                .formatted(
                                        agents.get(all.get(0).maximises ? 0 : agent),
                                        agents.get(all.get(0).maximises ? agent : 0)));
            }
            shared.add(Arrays.stream(all.get(agent).exact)
                    .filter(digest -> holders.getOrDefault(digest, 0) > 1)
                    .toArray());
        }
        return shared;
    }

    /** A warning if two agents have names that are not shared, and differ only in case or punctuation. */
    public static Optional<String> nearMiss(List<String> agents, List<NameDigests> all) {
        record Seen(int agent, long exact) {}
        Map<Long, Seen> first = new HashMap<>();
        for (int agent = 0; agent < all.size(); agent++) {
            NameDigests own = all.get(agent);
            Set<Long> exact = Arrays.stream(own.exact).boxed().collect(Collectors.toSet());
            for (int j = 0; j < own.exact.length; j++) {
                Seen other = first.putIfAbsent(own.loose[j], new Seen(agent, own.exact[j]));
                if (other != null && !exact.contains(other.exact())) {
                    return Optional.of(
                            "Agents %s and %s have variables whose names differ only in letter case or punctuation, as x[1] and x(1) do. Those are not shared. If they are one, write them alike."
                                    .formatted(agents.get(other.agent()), agents.get(agent)));
                }
            }
        }
        return Optional.empty();
    }
}
