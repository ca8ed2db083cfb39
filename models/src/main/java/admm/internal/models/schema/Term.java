package admm.internal.models.schema;

import java.util.List;

/**
 * A column of the model: a number if it has no levels, else a category.
 *
 * @param allLevels whether every level has a coefficient; otherwise the first is the reference, and has none
 */
public record Term(String name, List<String> levels, boolean allLevels) {
    public Term(String name, List<String> levels) {
        this(name, levels, false);
    }

    public boolean categorical() {
        return !levels.isEmpty();
    }

    /** The number of its coefficients. */
    public int width() {
        return categorical() ? place(levels.size()) : 1;
    }

    /** The place of a level's coefficient among this term's, or −1 for the reference. */
    int place(int level) {
        return allLevels ? level : level - 1;
    }

    public List<String> coefficientNames() {
        return categorical()
                ? levels.stream()
                        .skip(allLevels ? 0 : 1)
                        .map(level -> name + "=" + level)
                        .toList()
                : List.of(name);
    }
}
