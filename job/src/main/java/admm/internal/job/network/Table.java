package admm.internal.job.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of an edge list or a list of coordinates, without comments and empty lines. */
record Table(List<Row> rows) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d{1,3})?");
    /** A comment after the fields, or the attributes that NetworkX writes there. */
    private static final Pattern TAIL = Pattern.compile("\\s(#\\s|//|\\{).*");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?)");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)na|n/a|nan|null|none|-?inf|\\?");

    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
    private static final int SAMPLED_LINES = 50;

    record Row(int line, List<String> fields) {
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

    static Table of(NetworkText file) {
        List<String> lines = file.text().lines().map(Table::content).toList();
        char separator = separator(lines);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            boolean blanks = separator == ' ' || (separator == '\t' && line.indexOf('\t') < 0);
            List<String> fields = split(line, blanks ? ' ' : separator);
            if (!fields.isEmpty()) {
                rows.add(new Row(i + 1, fields));
            }
        }
        if (rows.isEmpty()) {
            throw file.error("is empty.\nList one link on each line, as two nodes.");
        }
        return new Table(rows);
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

    private static String content(String line) {
        String stripped = line.strip();
        if (Stream.of("#", "%", "//", "sep=").anyMatch(stripped::startsWith)
                && !SPREADSHEET_ERROR.matcher(stripped).lookingAt()) {
            return "";
        }
        return line.indexOf('"') >= 0 ? line : TAIL.matcher(line).replaceFirst("");
    }

    private static char separator(List<String> lines) {
        List<String> sample = lines.stream()
                .filter(line -> !line.isBlank())
                .limit(SAMPLED_LINES)
                .map(line -> line.replaceAll("\"[^\"]*+\"", "q").strip())
                .toList();
        for (char candidate : SEPARATORS) {
            if (2 * sample.stream().filter(line -> line.indexOf(candidate) >= 0).count() > sample.size()) {
                return candidate;
            }
        }
        return ' ';
    }

    /** Double quotes protect a separator. Empty fields are dropped at the end, and everywhere between blanks. */
    private static List<String> split(String line, char separator) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : separator;
            if (c == '"') {
                quoted = !quoted;
            } else if (i == line.length() || (!quoted && (c == separator || (separator == ' ' && c == '\t')))) {
                if (separator != ' ' || !field.isEmpty()) {
                    fields.add(field.toString().strip());
                }
                field.setLength(0);
            } else {
                field.append(c);
            }
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }
}
