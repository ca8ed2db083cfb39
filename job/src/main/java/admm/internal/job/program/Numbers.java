package admm.internal.job.program;

/** Numbers as both formats spell them. */
final class Numbers {
    /** CPLEX, Gurobi and HiGHS all take a bound of this size or more for none. */
    private static final double INFINITE = 1e20;

    private Numbers() {}

    /** Where the unsigned decimal number that starts at {@code from} ends; {@code from} if there is none. */
    static int end(String text, int from) {
        int whole = afterDigits(text, from);
        boolean point = whole < text.length() && text.charAt(whole) == '.';
        int end = point ? afterDigits(text, whole + 1) : whole;
        if (end - from == (point ? 1 : 0)) {
            return from;
        }
        if (end + 1 < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            int exponent = isSign(text.charAt(end + 1)) ? end + 2 : end + 1;
            return afterDigits(text, exponent) > exponent ? afterDigits(text, exponent) : end;
        }
        return end;
    }

    /** NaN unless the whole word is a number, which may have a sign and Fortran's D for an exponent. */
    static double parse(String word) {
        int from = !word.isEmpty() && isSign(word.charAt(0)) ? 1 : 0;
        String plain = word.replace('D', 'e').replace('d', 'e');
        if (from < plain.length() && end(plain, from) == plain.length()) {
            double value = Double.parseDouble(plain);
            return Math.abs(value) < INFINITE ? value : value * Double.POSITIVE_INFINITY;
        }
        if (isInfinity(word.substring(from))) {
            return word.charAt(0) == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return Double.NaN;
    }

    static boolean isInfinity(String word) {
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }

    private static boolean isSign(char letter) {
        return letter == '+' || letter == '-';
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
