package admm.internal.job.text;

import admm.internal.models.schema.Levels;

/** Writes a user's text into CSV so that a spreadsheet never takes it for a formula. */
public final class Csv {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    /** A quoted cell. Text that starts like a formula gets a leading apostrophe, which our own reader takes off. */
    public static String text(String text) {
        boolean formula = startsLikeFormula(text, 0) && !Levels.isNumber(text);
        return (formula ? "\"'" : "\"") + text.replace("\"", "\"\"") + "\"";
    }

    /** The cell without the apostrophe that {@link #text} may have put before it. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") && startsLikeFormula(cell, 1) ? cell.substring(1) : cell;
    }

    private static boolean startsLikeFormula(String text, int at) {
        return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
    }
}
