package admm.internal.job.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows of a table of links, neighbours or coordinates, without comments and empty lines. */
record NetworkTable(List<Row> rows) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d{1,3})?");
    /** Two nodes between blanks, then numbers that may have a decimal comma. */
    private static final Pattern COMMA_WEIGHTS = Pattern.compile("[^\\s,]++ ++[^\\s,]++( ++-?\\d++(,\\d++)?)++");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?)");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)na|n/a|nan|null|none|-?inf|\\?");

    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
    private static final int SAMPLED_LINES = 50;

    /** @param hasAttributes whether the line ended with NetworkX's attributes, which are no field */
    record Row(int line, List<String> fields, boolean byBlanks, boolean hasAttributes) {
        String get(int column) {
            return column < fields.size() ? fields.get(column) : "";
        }

        /** The first column with one of the names, whatever its case and punctuation, or −1. */
        int column(Pattern names) {
            return IntStream.range(0, fields.size())
                    .filter(i -> names.matcher(get(i).replaceAll("[\\W_]", "").toLowerCase(Locale.ROOT))
                            .matches())
                    .findFirst()
                    .orElse(-1);
        }
    }

    static NetworkTable of(NetworkText file) {
        List<Fields> lines = file.text().lines().map(Fields::of).toList();
        return split(file, lines, separator(lines), true);
    }

    /** For lists of any length. Most lines may have one field, so a single line is enough to show the separator. */
    static NetworkTable ofLists(NetworkText file) {
        List<Fields> lines = file.text().lines().map(Fields::of).toList();
        char separator = SEPARATORS.stream()
                .filter(candidate -> lines.stream().anyMatch(line -> line.bare().indexOf(candidate) >= 0))
                .findFirst()
                .orElse(Fields.BLANKS);
        return split(file, lines, separator, false);
    }

    private static NetworkTable split(NetworkText file, List<Fields> lines, char separator, boolean blanksForTabs) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Fields line = lines.get(i);
            if (line.leavesQuoteOpen()) {
                throw file.errorAt(i + 1, "a double quote is not closed", "Close it on this line, or remove it.");
            }
            boolean blanks = separator == Fields.BLANKS
                    || (blanksForTabs
                            && separator == '\t'
                            && line.bare().indexOf('\t') < 0
                            && line.beforeAttributes() != '\t');
            List<String> fields = line.split(blanks ? Fields.BLANKS : separator);
            if (!fields.isEmpty()) {
                rows.add(new Row(i + 1, fields, blanks, line.beforeAttributes() != Fields.NONE));
            }
        }
        if (rows.isEmpty()) {
            throw file.error("is empty.\nList one link on each line, as two nodes.");
        }
        return new NetworkTable(rows);
    }

    static boolean isNumber(String field) {
        return NUMBER.matcher(field).matches();
    }

    static boolean isMissing(String field) {
        return NO_VALUE.matcher(field).matches()
                || SPREADSHEET_ERROR.matcher(field).matches();
    }

    static double number(String field) {
        return Double.parseDouble(field.replace(',', '.'));
    }

    /** 1.0 and 1.000e+00, as NumPy and spreadsheets write a node's number, are the node 1. */
    static String nodeId(String field) {
        boolean whole = (field.indexOf('.') > 0 || field.indexOf('+') > 0)
                && isNumber(field)
                && Math.abs(number(field)) < 1e15
                && number(field) == Math.rint(number(field));
        return whole ? String.valueOf((long) number(field)) : field;
    }

    /** The first of the leading rows that {@code isHeader} accepts. What stands above it is a title. */
    OptionalInt header(Predicate<Row> isHeader) {
        for (int i = 0; i < Math.min(rows.size(), SAMPLED_LINES); i++) {
            Row row = rows.get(i);
            if (isHeader.test(row)) {
                return OptionalInt.of(i);
            }
            if (row.fields().size() >= rows.get(rows.size() - 1).fields().size() && isNumber(row.get(0))) {
                break;
            }
        }
        return OptionalInt.empty();
    }

    static boolean startsWithError(String line) {
        return SPREADSHEET_ERROR.matcher(line).lookingAt();
    }

    private static char separator(List<Fields> lines) {
        List<String> sample = lines.stream()
                .filter(line -> !line.bare().isBlank())
                .limit(SAMPLED_LINES)
                .map(line -> line.bare().strip() + line.beforeAttributes())
                .toList();
        // NetworkX puts its separator before the attributes too, so with a blank there a comma is part of a name.
        boolean commaParts = !sample.stream()
                .allMatch(line ->
                        line.endsWith(" ") || COMMA_WEIGHTS.matcher(line.trim()).matches());
        for (char candidate : SEPARATORS) {
            if ((candidate != ',' || commaParts)
                    && 2
                                    * sample.stream()
                                            .filter(line -> line.indexOf(candidate) >= 0)
                                            .count()
                            > sample.size()) {
                return candidate;
            }
        }
        return Fields.BLANKS;
    }
}
