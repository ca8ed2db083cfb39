package admm.internal.core;

import java.util.Locale;

/** How figures and names read, the same in the log, the result and the report. */
public final class Words {
    /** A rate near 1 gets more, so that three digits of 1 − α show. */
    private static final int LEAST_RATE_DIGITS = 4;
    /** All that a double holds. */
    private static final int MOST_RATE_DIGITS = 15;

    private Words() {}

    /** MAX_ROUNDS as max-rounds. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** With enough digits to tell a rate near 1 from 1. */
    public static String rate(double rate) {
        int digits = rate < 1
                ? (int) Math.min(MOST_RATE_DIGITS, Math.max(LEAST_RATE_DIGITS, Math.ceil(-Math.log10(1 - rate)) + 2))
                : LEAST_RATE_DIGITS;
        return format("%." + digits + "f", rate);
    }

    /** Keeps a name from a user's file from forging lines or steering a terminal. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(point -> shown.appendCodePoint(Character.isISOControl(point) ? '\uFFFD' : point));
        return shown.toString();
    }
}
