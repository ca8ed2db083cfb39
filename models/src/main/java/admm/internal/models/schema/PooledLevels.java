package admm.internal.models.schema;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides a category's levels and their order, from the job and from the labels that the sites have. */
final class PooledLevels {
    /** With at least this many values, text in which most rows have their own is taken for an id. */
    private static final int FEWEST_VALUES_OF_AN_ID = 10;

    private static final Pattern PUNCTUATION_AT_ENDS = Pattern.compile("^[*_'\"]+|[.,;:!*_'\"]+$");

    private final ModelSpec model;
    private final Remarks remarks;

    PooledLevels(ModelSpec model, Remarks remarks) {
        this.model = model;
        this.remarks = remarks;
    }

    PooledInput of(String name, SortedMap<String, Long> rowsByLabel, List<List<String>> labelsBySite) {
        List<String> levels = withoutUnused(name, levels(name, rowsByLabel, labelsBySite), rowsByLabel);
        return category(name, model.withReferenceFirst(name, levels), rowsByLabel);
    }

    static PooledInput category(String name, List<String> levels, SortedMap<String, Long> rowsByLabel) {
        Names index = Levels.index(levels);
        long[] counts = new long[levels.size()];
        rowsByLabel.forEach((label, count) -> {
            int level = index.find(label);
            if (level < 0) {
                throw unlisted(name, label, levels);
            }
            counts[level] += count;
        });
        return new PooledInput(name, levels, counts, new Moments());
    }

    /** As in R, a formula or a subset leaves no coefficient to a listed level that no row has. */
    private List<String> withoutUnused(String name, List<String> levels, SortedMap<String, Long> rowsByLabel) {
        if (model.formula() == null && model.filter().subset() == null) {
            return levels;
        }
        long[] counts = category(name, levels, rowsByLabel).counts();
        Map<Boolean, List<String>> byUse = IntStream.range(0, counts.length)
                .boxed()
                .collect(Collectors.partitioningBy(
                        level -> counts[level] > 0, Collectors.mapping(levels::get, Collectors.toList())));
        List<String> empty = requireNonNull(byUse.get(false));
        if (!empty.isEmpty()) {
            remarks.warn("No usable row of " + Names.quote(name) + " has the level " + Names.list(empty)
                    + ", which is left out.");
        }
        return List.copyOf(requireNonNull(byUse.get(true)));
    }

    static void count(List<String> labels, int[] counts, Map<String, Long> rowsByLabel) {
        for (int code = 0; code < counts.length; code++) {
            rowsByLabel.merge(labels.get(code), (long) counts[code], Long::sum);
        }
    }

    private List<String> levels(String name, SortedMap<String, Long> rowsByLabel, List<List<String>> labelsBySite) {
        List<String> declared = model.declaredLevels(name).orElse(null);
        FoundLevels found = FoundLevels.of(rowsByLabel, labelsBySite, doubt -> {
            if (declared == null) {
                remarks.warn("Column " + Names.quote(name) + ": " + doubt);
            }
        });
        if (declared == null) {
            found.codes().ifPresent(pair -> remarks.revise(pair + " are two levels of " + Names.quote(name)));
            return checked(
                    name,
                    found.levels(),
                    rowsByLabel.values().stream().mapToLong(Long::longValue).sum());
        }
        if (found.codes().isPresent()) {
            Set<String> listed = declared.stream().map(Codes::key).collect(Collectors.toSet());
            for (String level : found.levels()) {
                if (!listed.contains(Codes.key(level))) {
                    throw unlisted(name, level, declared);
                }
            }
        }
        return declared;
    }

    private static BadInputException unlisted(String name, String label, List<String> levels) {
        return new BadInputException(
                "Column " + Names.quote(name) + " has the level " + Names.quote(label)
                        + ", which model.levels does not list for it: " + Names.list(levels)
                        + ".\nAdd it there, correct it in the file, or list it for this column in data.missing if it stands for a missing value.");
    }

    private List<String> checked(String name, List<String> levels, long rows) {
        int count = levels.size();
        if (count > 2 && BinaryOutcome.areAnswers(levels)) {
            throw new BadInputException(
                    "Column " + Names.quote(name) + " says yes and no in several ways: " + Names.list(levels)
                            + ".\nWrite them alike at every site, or list them in model.levels if they are different levels.");
        }
        boolean likeId = count > Levels.MAX_UNDECLARED || (count >= FEWEST_VALUES_OF_AN_ID && count > rows / 2);
        if (likeId
                && model.levelOrder(name).isEmpty()
                && Names.ofColumns(model.categorical()).find(name) < 0) {
            throw Levels.tooMany(name, "", Integer.toString(count), levels.get(0));
        }
        warnOfStrayPunctuation(name, levels);
        return levels;
    }

    private void warnOfStrayPunctuation(String name, List<String> levels) {
        Map<String, String> byBareText = new HashMap<>();
        for (String level : levels) {
            String twin = byBareText.putIfAbsent(
                    PUNCTUATION_AT_ENDS.matcher(Codes.key(level)).replaceAll(""), level);
            if (twin != null) {
                remarks.warn(
                        "Column " + Names.quote(name) + ": " + Names.quote(twin) + " and " + Names.quote(level)
                                + " differ only in punctuation, and are taken as two levels. If they are one, correct the file.");
                return;
            }
        }
    }
}
