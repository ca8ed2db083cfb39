package admm.api;

import admm.internal.core.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The variables or the rows of one agent's program by name, and the checks on the numbers that a user gives for them. */
final class Places {
    private final String kind;
    private final String agent;
    private final Map<String, Integer> places = new LinkedHashMap<>();

    Places(String kind, String agent, List<String> names) {
        this.kind = kind;
        this.agent = agent;
        names.forEach(this::add);
    }

    int add(String name) {
        if (places.putIfAbsent(name, places.size()) != null) {
            throw refusal(name, "is declared twice");
        }
        return places.size() - 1;
    }

    int of(String name) {
        Integer place = places.get(name);
        if (place == null) {
            throw new AdmmException(
                    "The program of agent " + agent + " has no " + kind + " " + Names.quote(name) + "."
                            + Names.suggestion(name, places.keySet()),
                    null);
        }
        return place;
    }

    List<String> names() {
        return List.copyOf(places.keySet());
    }

    double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw refusal(name, "was given " + value + ", where only a finite number will do");
        }
        return value;
    }

    void requireRange(String name, double lower, double upper) {
        if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            throw refusal(name, "must be at least " + lower + " and at most " + upper + ", which no number is");
        }
    }

    AdmmException refusal(String name, String fault) {
        return new AdmmException(
                "In the program of agent " + agent + ", the " + kind + " " + Names.quote(name) + " " + fault + ".",
                null);
    }
}
