package admm.internal.models.formula;

import admm.internal.core.BadInputException;

/**
 * A place in the text of a formula or a subset.
 *
 * @param key the setting that holds the text
 */
public record Position(String key, String text, int offset) {
    /** Characters shown on either side, so that the line fits a terminal. */
    private static final int CONTEXT = 50;

    Position at(int other) {
        return new Position(key, text, other);
    }

    public BadInputException error(String message) {
        return new BadInputException(key + ", character " + (offset + 1) + ": " + message + pointer());
    }

    /** Two further lines for a message: the text, and a mark under this place. */
    public String pointer() {
        int from = Math.max(0, offset - CONTEXT);
        int to = Math.min(text.length(), offset + CONTEXT);
        String before = (from > 0 ? "…" : "") + text.substring(from, offset);
        String line = before + text.substring(offset, to) + (to < text.length() ? "…" : "");
        return "\n  " + line.replaceAll("\\p{Cc}", " ") + "\n  " + " ".repeat(before.length()) + "^";
    }
}
