package admm.internal.job.table;

import admm.internal.job.text.Cells;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.Sample;
import admm.internal.job.text.Segments;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads columns that the model leaves out, as a population's sum may be all that marks a row of mean rates. */
final class UnusedNumbers {
    private UnusedNumbers() {}

    /** A table with the same rows as {@code table}, and the first few columns of {@code places}. */
    static RawTable read(
            RawTable table,
            IntStream places,
            RecordBlocks blocks,
            Sample sample,
            TableLayout layout,
            DecimalMarks marks) {
        Segments whole = Segments.of(blocks.lines(), 1);
        Map<Integer, RawColumn> columns = new LinkedHashMap<>();
        places.limit(ColumnSums.MAX_COLUMNS).forEachOrdered(c -> {
            byte mark = marks.of(c) == DecimalMarks.UNKNOWN ? (byte) '.' : marks.of(c);
            columns.put(c, new RawColumn(layout.names().get(c), ColumnRequest.Kind.NUMBERS, mark, whole));
        });
        if (!columns.isEmpty()) {
            blocks.parse((block, bytes) -> fill(
                    columns,
                    block.firstLine(),
                    new Cells(bytes, 0, block.length(), layout.separator(), sample.newline())));
        }
        return table.with(columns.values().stream()
                .map(column -> new RawTable.Use(ColumnRequest.FEATURES, column))
                .toList());
    }

    private static void fill(Map<Integer, RawColumn> columns, int firstLine, Cells cells) {
        int line = firstLine;
        for (int c = 0; cells.hasRecord(); c = cells.recordEnded() ? 0 : c + 1) {
            line = c == 0 ? firstLine + cells.lines() : line;
            RawColumn column = columns.get(c);
            if (column == null) {
                cells.next();
            } else {
                double value = cells.nextNumber(column.mark());
                NumberStyle.Plain plain = Double.isNaN(value) ? NumberStyle.read(cells.text(), column.mark()) : null;
                column.numbers(0)[line] = plain == null ? value : Double.parseDouble(plain.text());
            }
        }
    }
}
