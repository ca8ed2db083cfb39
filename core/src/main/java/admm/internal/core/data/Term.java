package admm.internal.core.data;

import java.util.List;

/** A column of the model: a number if it has no levels, else a category whose first level is the reference. */
public record Term(String name, List<String> levels) {
    public boolean categorical() {
        return !levels.isEmpty();
    }

    /** The number of its coefficients. */
    public int width() {
        return categorical() ? levels.size() - 1 : 1;
    }

    public List<String> coefficientNames() {
        return categorical()
                ? levels.stream().skip(1).map(level -> name + "=" + level).toList()
                : List.of(name);
    }
}
