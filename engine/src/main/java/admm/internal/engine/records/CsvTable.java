package admm.internal.engine.records;

import admm.internal.job.text.Csv;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parts of result.json as tables for a spreadsheet or for R. A figure that is not known is an empty cell. */
final class CsvTable {
    private CsvTable() {}

    /** One row for each object, of the fields that the header names. */
    static String of(List<Json> rows, String... header) {
        StringBuilder table = new StringBuilder(String.join(",", header));
        for (Json row : rows) {
            for (int column = 0; column < header.length; column++) {
                table.append(column == 0 ? '\n' : ',').append(cell(row.fields().get(header[column])));
            }
        }
        return table.append('\n').toString();
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return ConvergenceCsv.cell(number);
        }
        return value instanceof String words ? Csv.text(words) : value == null ? "" : value.toString();
    }
}
