package admm.internal.models.schema;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which values of a logistic target count as 1, and which as 0.
 *
 * @param shares whether a value may also be a share of successes, between 0 and 1
 */
public record BinaryOutcome(List<String> positive, List<String> negative, boolean shares) {
    static final BinaryOutcome SHARES = new BinaryOutcome(List.of("1"), List.of("0"), true);

    private static final Set<String> YES = Set.of("1", "yes", "y", "true", "t");
    private static final Set<String> NO = Set.of("0", "no", "n", "false", "f");

    /** Whether all labels are ways to write yes and no. */
    public static boolean areAnswers(List<String> labels) {
        return labels.stream().map(Levels::key).allMatch(key -> YES.contains(key) || NO.contains(key));
    }

    public static boolean isYes(String label) {
        return YES.contains(Levels.key(label));
    }

    /** Sites may write the same answer as 1, yes or TRUE. Among {@code codes}, 01 is not 1. */
    static String meaning(String label, boolean codes) {
        String key = codes ? Codes.key(label) : Levels.key(label);
        return YES.contains(key) ? "1" : NO.contains(key) ? "0" : key;
    }

    /** Maps a label to 1, 0 or its share, and to NaN if the fit never saw such a value. */
    public ToDoubleFunction<String> values() {
        boolean codes = Codes.ofEqualValue(
                        Stream.concat(positive.stream(), negative.stream()).toList())
                .isPresent();
        Set<String> ones = positive.stream().map(value -> meaning(value, codes)).collect(Collectors.toSet());
        Set<String> zeros =
                negative.stream().map(value -> meaning(value, codes)).collect(Collectors.toSet());
        return label -> {
            String meaning = meaning(label, codes);
            return ones.contains(meaning)
                    ? 1
                    : zeros.contains(meaning) ? 0 : shares ? Shares.valueOf(label) : Double.NaN;
        };
    }

    public double[] encode(Column.Labels target) {
        double[] ofLabel = target.labels().stream().mapToDouble(values()).toArray();
        double[] values = new double[target.rows()];
        Arrays.setAll(values, i -> ofLabel[target.codes()[i]]);
        return values;
    }
}
