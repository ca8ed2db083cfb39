package admm.internal.job.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the cells with a comma in one column could be, besides numbers. From the least to the most like lists. */
enum CommaCells {
    /** Such as 1,05 or 250,5. */
    NUMBERS,
    /** Such as 7,3 or 0,5, which a form seldom writes. */
    PAIRS,
    /** Such as 1,2 or 2,2, which is how a form lists the boxes that were ticked. */
    RISING_PAIRS;

    private static final Pattern PAIR = Pattern.compile("(\\d{1,2}),([1-9]\\d?)");

    static CommaCells of(String cell) {
        Matcher pair = PAIR.matcher(cell);
        if (!pair.matches()) {
            return NUMBERS;
        }
        int first = Integer.parseInt(pair.group(1));
        return first > 0 && first <= Integer.parseInt(pair.group(2)) ? RISING_PAIRS : PAIRS;
    }

    CommaCells and(CommaCells other) {
        return compareTo(other) < 0 ? this : other;
    }
}
