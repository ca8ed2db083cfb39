package admm.internal.job.table;

import admm.internal.models.schema.Levels;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** How the numbers of one row stand to the sums and means of the rows above it. */
final class ColumnSums {
    /** More columns would add time, and no certainty. */
    private static final int MAX_COLUMNS = 8;
    /** An ordinary row is seldom this many times as large as every row above it. */
    private static final double FAR = 2;
    /** What adding up in another order may change. */
    private static final double ROUND_OFF = 1e-9;

    private record Cell(double value, DoubleSummaryStatistics above) {
        BigDecimal written() {
            return BigDecimal.valueOf(value).stripTrailingZeros();
        }

        double lastDigit() {
            return Math.pow(10, -Math.max(0, written().scale()));
        }

        /** Fractions may have been rounded after they were summed, and those errors add up like a random walk. */
        boolean isSum() {
            double rounding = lastDigit() / 2 * (written().scale() > 0 ? 1 + Math.sqrt((double) above.getCount()) : 1);
            return Math.abs(value - above.getSum()) <= rounding + ROUND_OFF * Math.abs(value);
        }

        boolean isMean() {
            return Math.abs(value - above.getAverage()) <= lastDigit() / 2 + ROUND_OFF * Math.abs(value);
        }

        boolean isOutside() {
            return value > above.getMax() || value < above.getMin();
        }

        boolean isFarOut() {
            return Math.abs(value) > FAR * Math.max(Math.abs(above.getMax()), Math.abs(above.getMin()));
        }

        boolean isFarSum() {
            return isFarOut() && isSum();
        }
    }

    private final List<Cell> cells;

    /** Compares a line with the rows from the line {@code from} up to it. */
    ColumnSums(RawTable table, int from, int line) {
        cells = cells(table, from, line).toList();
    }

    /** Whether a row holds the sums so plainly that it needs no name. Most rows are ruled out at once. */
    static boolean areRepeatedIn(RawTable table, int line) {
        List<RawColumn> columns = columns(table, line).toList();
        return columns.size() >= 2
                && columns.stream().allMatch(column -> dwarfsAllAbove(table, column, line))
                && cells(table, 0, line).filter(Cell::isSum).count() == columns.size();
    }

    private static boolean dwarfsAllAbove(RawTable table, RawColumn column, int line) {
        double size = Math.abs(value(column, line));
        return table.find(other -> FAR * Math.abs(value(column, other)) >= size) == line;
    }

    /** Enough even where the row's name is also a level. */
    boolean provesSum() {
        return cells.stream().filter(Cell::isFarSum).count() >= 2
                || (allAreSums()
                        && (cells.stream().anyMatch(Cell::isFarOut)
                                || cells.stream().filter(Cell::isOutside).count() >= 2));
    }

    /** Enough for a name that no other row has. The other columns may hold rates or weighted means. */
    boolean suggestsSum() {
        return cells.stream().anyMatch(Cell::isFarSum)
                || (cells.stream().allMatch(cell -> cell.isSum() || cell.isMean())
                        && cells.stream().anyMatch(cell -> cell.isSum() && cell.isOutside()));
    }

    boolean allAreSums() {
        return !cells.isEmpty() && cells.stream().allMatch(Cell::isSum);
    }

    /** The digits in which the row agrees with the means, or 0 if any number differs. Whole ones often do by chance. */
    int digitsOfMeans(boolean countWhole) {
        return cells.stream().allMatch(Cell::isMean)
                ? cells.stream()
                        .map(Cell::written)
                        .filter(number -> countWhole || number.scale() > 0)
                        .mapToInt(BigDecimal::precision)
                        .sum()
                : 0;
    }

    boolean mostAreFarOut() {
        return 2 * cells.stream().filter(Cell::isFarOut).count() > cells.size();
    }

    /** Codes of categories do not add up, but classes of 0 and 1 do. */
    private static Stream<RawColumn> columns(RawTable table, int line) {
        List<RawColumn> target = table.columns(ColumnRequest.TARGET);
        return table.columns().stream()
                .filter(column -> column.kind() != ColumnRequest.Kind.LABELS || target.contains(column))
                .filter(column -> Double.isFinite(value(column, line)))
                .sorted((a, b) ->
                        Boolean.compare(a.kind() == ColumnRequest.Kind.LABELS, b.kind() == ColumnRequest.Kind.LABELS))
                .limit(MAX_COLUMNS);
    }

    private static Stream<Cell> cells(RawTable table, int from, int line) {
        return columns(table, line)
                .map(column -> new Cell(value(column, line), above(table, column, from, line)))
                .filter(cell -> cell.above().getCount() > 0);
    }

    private static DoubleSummaryStatistics above(RawTable table, RawColumn column, int from, int to) {
        DoubleSummaryStatistics above = new DoubleSummaryStatistics();
        for (int line = from; line < to; line++) {
            double value = table.isRow()[line] ? value(column, line) : Double.NaN;
            if (!Double.isNaN(value)) {
                above.accept(value);
            }
        }
        return above;
    }

    private static double value(RawColumn column, int line) {
        String word = column.word(line);
        return Levels.isNumber(word) ? Double.parseDouble(word) : column.number(line);
    }
}
