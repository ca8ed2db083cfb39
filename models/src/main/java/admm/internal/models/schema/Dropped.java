package admm.internal.models.schema;

import admm.internal.core.Digests;
import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows that a site left out.
 *
 * @param counts for each of {@code columns}, the rows in which it has no value; a row may count for several
 * @param unassigned the rows of a shared file that belong to no agent; only the file's first agent tells of them
 * @param doubts warnings about how the file was read, which quote no cell as they leave the site; told likewise
 * @param usedLines a digest of the places in its file of the rows that are left; 0 if rows are never dropped
 */
public record Dropped(
        Tally byCause, List<String> columns, int[] counts, Tally unassigned, List<String> doubts, long usedLines) {
    public Dropped(Tally byCause, List<String> columns, int[] counts, Tally unassigned, List<String> doubts) {
        this(byCause, columns, counts, unassigned, doubts, 0);
    }

    public static final Dropped NONE = new Dropped(Tally.NONE, List.of(), new int[0], Tally.NONE, List.of());

    /** Why a row is not used. A row with several causes counts for the first. */
    public enum Cause {
        MISSING_VALUE("with a missing value"),
        ZERO_WEIGHT("of weight 0"),
        ZERO_EXPOSURE("with exposure 0 and count 0"),
        SUMMARY_ROW("of totals or means"),
        LABEL_ROW("of labels or units"),
        TITLE_ROW("taken for a title"),
        REPEATED_HEADER("repeating the header"),
        COMMENT("marked as a comment"),
        EMPTY_ROW("with only empty cells"),
        NO_AGENT("with no value for data.split-by"),
        EXCLUDED_AGENT("of agents in data.exclude"),
        OUTSIDE_SUBSET("outside model.subset");

        private final String phrase;

        Cause(String phrase) {
            this.phrase = phrase;
        }

        /** Words that follow "3 rows". */
        public String phrase() {
            return phrase;
        }

        /** The name in result.json. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A number of rows for each cause, in the causes' order. */
    @SuppressWarnings("EnumOrdinal") // A map cannot travel. Tallies are never stored, and nodes share one version.
    public record Tally(long[] rows) {
        public static final Tally NONE = of(Stream.empty());

        public static Tally of(Stream<Cause> causes) {
            long[] rows = new long[Cause.values().length];
            causes.forEach(cause -> rows[cause.ordinal()]++);
            return new Tally(rows);
        }

        public long rows(Cause cause) {
            return rows[cause.ordinal()];
        }

        public long total() {
            return Arrays.stream(rows).sum();
        }

        /** Those with any rows. */
        public List<Cause> causes() {
            return Arrays.stream(Cause.values())
                    .filter(cause -> rows(cause) > 0)
                    .toList();
        }

        public Tally plus(Tally other) {
            long[] sums = new long[rows.length];
            Arrays.setAll(sums, cause -> rows[cause] + other.rows[cause]);
            return new Tally(sums);
        }

        /** Such as "3 with a missing value, 1 of weight 0". */
        public String describe() {
            return causes().stream()
                    .map(cause -> rows(cause) + " " + cause.phrase())
                    .collect(Collectors.joining(", "));
        }
    }

    /** The rows of a job that belong to none of its sites. */
    public static Tally unassigned(List<SiteProfile> sites) {
        return sites.stream().map(site -> site.losses().unassigned()).reduce(Tally.NONE, Tally::plus);
    }

    public Dropped leaving(int[] lines) {
        return new Dropped(
                byCause,
                columns,
                counts,
                unassigned,
                doubts,
                Arrays.stream(lines).asLongStream().reduce(1, Digests::mixCell));
    }

    public int rows() {
        return Math.toIntExact(byCause.total());
    }

    /** The rows that were observations, as opposed to totals, labels and the like. */
    public long observations() {
        return byCause.rows(Cause.MISSING_VALUE) + byCause.rows(Cause.ZERO_WEIGHT) + byCause.rows(Cause.ZERO_EXPOSURE);
    }

    /** Why observations were dropped, such as "3 for lack of a value in age (3); 1 of weight 0". */
    public String reasons() {
        List<String> reasons = new ArrayList<>();
        if (byCause.rows(Cause.MISSING_VALUE) > 0) {
            reasons.add(byCause.rows(Cause.MISSING_VALUE) + " for lack of a value in " + blame());
        }
        for (Cause cause : List.of(Cause.ZERO_WEIGHT, Cause.ZERO_EXPOSURE)) {
            if (byCause.rows(cause) > 0) {
                reasons.add(byCause.rows(cause) + " " + cause.phrase());
            }
        }
        return String.join("; ", reasons);
    }

    /** The columns that lack values with their counts, the worst first. */
    public String blame() {
        return Names.list(IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(c -> -counts[c]))
                .map(c -> columns.get(c) + " (" + counts[c] + ")")
                .toList());
    }
}
