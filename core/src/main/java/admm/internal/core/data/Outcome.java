package admm.internal.core.data;

import admm.internal.core.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Which values of a logistic target count as 1, and which as 0. */
public record Outcome(List<String> positive, List<String> negative) {
    private static final Set<String> YES = Set.of("1", "yes", "y", "true", "t");
    private static final Set<String> NO = Set.of("0", "no", "n", "false", "f");

    static Outcome agree(ModelSpec model, SortedMap<String, Long> rowsByLabel, List<String> warnings) {
        List<String> values = Levels.merge(rowsByLabel, unused -> {});
        String target = "The target " + Names.quote(model.target());
        boolean byNegative = !model.negative().isEmpty();
        List<String> listed = byNegative ? model.negative() : model.positive();
        String key = byNegative ? "model.negative" : "model.positive";
        if (listed.isEmpty()) {
            if (values.stream().map(Outcome::meaning).distinct().count() > 2) {
                throw new BadInputException(target + " has " + values.size()
                        + " values, but the logistic loss needs two: " + Names.list(values)
                        + ".\nSay which count as 1 in model.positive, or as 0 in model.negative.");
            }
            listed = List.of(later(values));
        }
        Set<String> meanings = listed.stream().map(Outcome::meaning).collect(Collectors.toSet());
        List<String> in = values.stream()
                .filter(value -> meanings.contains(meaning(value)))
                .toList();
        List<String> out = values.stream()
                .filter(value -> !meanings.contains(meaning(value)))
                .toList();
        if (in.isEmpty()) {
            throw new BadInputException(target + " never has a value of " + key + " (" + Names.list(listed)
                    + ").\nIts values are " + Names.list(values) + ".");
        }
        if (out.isEmpty()) {
            throw new BadInputException(target + " has one class only (" + Names.list(values)
                    + ") in the usable rows of all agents.\nA logistic fit needs rows of both classes.");
        }
        for (String value : listed) {
            if (in.stream().noneMatch(seen -> meaning(seen).equals(meaning(value)))) {
                warnings.add(target + " never has the value " + Names.quote(value) + " of " + key + ".");
            }
        }
        return byNegative ? new Outcome(out, in) : new Outcome(in, out);
    }

    /** Letter case must not decide, or "Yes" would come before "no". */
    private static String later(List<String> values) {
        List<String> keys = Levels.sorted(values.stream().map(Levels::key).toList());
        return areAnswers(values) && keys.stream().anyMatch(YES::contains) ? "1" : keys.get(keys.size() - 1);
    }

    /** Whether all labels are ways to write yes and no. */
    static boolean areAnswers(List<String> labels) {
        return labels.stream().map(Levels::key).allMatch(key -> YES.contains(key) || NO.contains(key));
    }

    /** Sites may write the same answer as 1, yes or TRUE. */
    private static String meaning(String label) {
        String key = Levels.key(label);
        return YES.contains(key) ? "1" : NO.contains(key) ? "0" : key;
    }

    /** 1 or 0, and NaN for a value that the fit never saw. */
    public double valueOf(String label) {
        String meaning = meaning(label);
        if (positive.stream().anyMatch(value -> meaning(value).equals(meaning))) {
            return 1;
        }
        return negative.stream().anyMatch(value -> meaning(value).equals(meaning)) ? 0 : Double.NaN;
    }

    public double[] encode(Column.Labels target) {
        double[] ofLabel = target.labels().stream().mapToDouble(this::valueOf).toArray();
        double[] values = new double[target.rows()];
        Arrays.setAll(values, i -> ofLabel[target.codes()[i]]);
        return values;
    }
}
