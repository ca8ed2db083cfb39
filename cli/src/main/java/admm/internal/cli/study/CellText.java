package admm.internal.cli.study;

import admm.internal.core.Words;
import org.jspecify.annotations.Nullable;

/** Numbers in a table's cells. */
final class CellText {
    /** As in R, since a smaller p-value is only the tail of an approximation. */
    private static final double LEAST_P = 2e-16;

    private CellText() {}

    static String cell(String pattern, @Nullable Double value) {
        return value == null || Double.isNaN(value) ? "-" : Words.format(pattern, value);
    }

    static String pValue(@Nullable Double p) {
        return p != null && p < LEAST_P ? "< 2e-16" : cell("%.3g", p);
    }

    /** Nothing if all are shown. */
    static String rest(int shown, int all, String nouns, String file) {
        return all > shown ? "\n… and " + (all - shown) + " more " + nouns + ", in " + file : "";
    }
}
