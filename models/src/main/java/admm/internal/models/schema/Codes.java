package admm.internal.models.schema;

import admm.internal.core.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Labels that read as one number, and yet may be different codes: 01882 and 1882, or 1E5 and 10E4. */
public final class Codes {
    private static final Pattern LEADING_ZEROS = Pattern.compile("[+-]?(0+)(?=\\d)");
    /** Programs write an exponent with a sign, or after a decimal point. */
    private static final Pattern BARE_EXPONENT = Pattern.compile("\\d+[eE]\\d+");

    /** Two codes of the same value. */
    public record Pair(String first, String second) {
        @Override
        public String toString() {
            return Names.quote(first) + " and " + Names.quote(second);
        }
    }

    private Codes() {}

    /** As {@link Levels#key}, but leading zeros and a bare exponent count. */
    public static String key(String label) {
        String key = Levels.key(label);
        if (!Levels.isNumber(label)) {
            return key;
        }
        if (BARE_EXPONENT.matcher(label).matches()) {
            return label.toUpperCase(Locale.ROOT);
        }
        Matcher zeros = LEADING_ZEROS.matcher(label);
        return zeros.lookingAt() ? (key.startsWith("-") ? "-" : "") + zeros.group(1) + key.replace("-", "") : key;
    }

    static Optional<Pair> ofEqualValue(Collection<String> labels) {
        Map<String, String> byValue = new HashMap<>();
        for (String label : labels) {
            String earlier = byValue.putIfAbsent(Levels.key(label), label);
            if (earlier != null && !key(earlier).equals(key(label))) {
                return Optional.of(new Pair(earlier, label));
            }
        }
        return Optional.empty();
    }

    /** Whether each site either writes no leading zeros, or fills all its numbers to one width with them. */
    static boolean differOnlyInPadding(List<List<String>> labelsBySite) {
        return labelsBySite.stream().allMatch(labels -> {
            List<String> numbers = labels.stream().filter(Levels::isNumber).toList();
            return numbers.stream().allMatch(label -> key(label).equals(Levels.key(label)))
                    || (numbers.stream().allMatch(label -> label.chars().allMatch(Character::isDigit))
                            && numbers.stream().map(String::length).distinct().count() == 1);
        });
    }
}
