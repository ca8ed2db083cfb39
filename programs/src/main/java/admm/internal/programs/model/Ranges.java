package admm.internal.programs.model;

import java.util.List;

/**
 * Named variables or rows, each between two bounds, which may be infinite or equal.
 *
 * @param lines where each is declared in its file, from 1; 0 if it comes from none
 */
public record Ranges(List<String> names, double[] lower, double[] upper, int[] lines) {
    public int size() {
        return names.size();
    }
}
