package admm.internal.job.table;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people and spreadsheets write them: grouped in thousands, with a currency, a per cent sign or brackets. */
final class NumberStyle {
    /** {@code text} is in Java's own notation, and {@code unit} is a currency sign, "%" or empty. */
    record Plain(String text, String unit) {}

    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");

    /** Doubles end near 1.8e308. */
    private static final int SURELY_FINITE_DIGITS = 308;

    private NumberStyle() {}

    private static Pattern pattern(String mark, String otherMark) {
        return Pattern.compile("(?<open>\\()?(?<sign>[-+−–])?(?:(?<before>\\p{Sc})\\h?(?<inner>[-−])?)?"
                + "(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[" + otherMark + "'’\\h])(?:\\d{2,3}\\k<group>){0,6}\\d{3})"
                + "(?:" + mark + "(?<fraction>\\d*))?(?:[eE](?<exponent>[-+]?\\d{1,3}))?"
                + "(?:\\h?(?<after>[\\p{Sc}%]))?(?<late>-)?(?<close>\\))?");
    }

    static boolean isNumber(String cell, byte mark) {
        return hasSurePoint(cell) ? mark != ',' : read(cell, mark) != null;
    }

    /** Digits around a point that cannot separate thousands. Most cells are so, and a wide table has too many for a pattern. */
    private static boolean hasSurePoint(String cell) {
        int point = cell.indexOf('.');
        int decimals = cell.length() - point - 1;
        if (point < 0 || point > SURELY_FINITE_DIGITS || decimals == 0 || decimals == 3) {
            return false;
        }
        for (int i = cell.charAt(0) == '-' ? 1 : 0; i < cell.length(); i++) {
            if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
                return false;
            }
        }
        return true;
    }

    /** Null if the cell is no number under this decimal mark. */
    static @Nullable Plain read(String cell, byte mark) {
        Matcher parts = (mark == ',' ? WITH_COMMA : WITH_POINT).matcher(narrowed(cell));
        if (!parts.matches()) {
            return null;
        }
        String whole = part(parts, "whole").replaceAll("\\D", "");
        String fraction = part(parts, "fraction");
        String sign = part(parts, "open") + part(parts, "sign") + part(parts, "inner") + part(parts, "late");
        String unit = part(parts, "before") + part(parts, "after");
        boolean balanced = part(parts, "open").length() == part(parts, "close").length();
        if ((whole + fraction).isEmpty() || sign.length() > 1 || unit.length() > 1 || !balanced) {
            return null;
        }
        int exponent = (part(parts, "exponent").isEmpty() ? 0 : Integer.parseInt(part(parts, "exponent")))
                - (unit.equals("%") ? 2 : 0);
        String text = (sign.isEmpty() || sign.equals("+") ? "" : "-")
                + whole
                + (fraction.isEmpty() ? "" : "." + fraction)
                + (exponent == 0 ? "" : "e" + exponent);
        return Double.isFinite(Double.parseDouble(text)) ? new Plain(text, unit) : null;
    }

    /** East Asian input methods type digits and signs in their full-width forms. */
    private static CharSequence narrowed(String cell) {
        StringBuilder narrow = new StringBuilder(cell);
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= '！' && cell.charAt(i) <= '～') {
                narrow.setCharAt(i, (char) (cell.charAt(i) - '！' + '!'));
            }
        }
        return narrow;
    }

    private static String part(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "");
    }
}
