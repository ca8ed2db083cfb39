package admm.internal.models.schema;

import java.util.List;

/**
 * One column over all sites' rows.
 *
 * @param counts for a category, the rows of each level
 * @param moments for numbers
 */
record PooledInput(String name, List<String> levels, long[] counts, Moments moments) {
    Term term(boolean allLevels) {
        return new Term(name, levels, allLevels && !levels.isEmpty());
    }
}
