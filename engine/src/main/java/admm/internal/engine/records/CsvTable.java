package admm.internal.engine.records;

import admm.internal.job.text.Csv;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Parts of result.json as tables for a spreadsheet or for R. A figure that is not known is an empty cell. */
final class CsvTable {
    private CsvTable() {}

    /** One row for each object, of the fields that the header names. */
    static String of(List<Json> rows, String... header) {
        StringJoiner lines = new StringJoiner("\n", "", "\n").add(String.join(",", header));
        for (Json row : rows) {
            lines.add(Arrays.stream(header)
                    .map(key -> cell(row.fields().get(key)))
                    .collect(Collectors.joining(",")));
        }
        return lines.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return ConvergenceCsv.cell(number);
        }
        return value instanceof String words ? Csv.text(words) : value == null ? "" : value.toString();
    }
}
