package admm.internal.job.table;

import admm.internal.models.schema.Levels;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** How the numbers of one row stand to the sums and means of other rows. */
final class ColumnSums {
    /** More columns would add time, and no certainty. */
    static final int MAX_COLUMNS = 8;
    /** An ordinary row is seldom this many times as large as every row above it. */
    private static final double FAR = 2;
    /** What adding up in another order may change. */
    private static final double ROUND_OFF = 1e-9;

    /** With {@code gaps}, a summary may rest on values that the file withholds. */
    private record Cell(double value, DoubleSummaryStatistics others, boolean gaps) {
        BigDecimal written() {
            return BigDecimal.valueOf(value).stripTrailingZeros();
        }

        double lastDigit() {
            return Math.pow(10, -Math.max(0, written().scale()));
        }

        /** Fractions may have been rounded after they were summed, and those errors add up like a random walk. */
        boolean isSum() {
            double rounding = lastDigit() / 2 * (written().scale() > 0 ? 1 + Math.sqrt((double) others.getCount()) : 1);
            return Math.abs(value - others.getSum()) <= rounding + ROUND_OFF * Math.abs(value);
        }

        boolean isMean() {
            return Math.abs(value - others.getAverage()) <= lastDigit() / 2 + ROUND_OFF * Math.abs(value);
        }

        boolean isOutside() {
            return value > others.getMax() || value < others.getMin();
        }

        boolean isFarOut() {
            return Math.abs(value) > FAR * Math.max(Math.abs(others.getMax()), Math.abs(others.getMin()));
        }

        boolean isFarSum() {
            return isFarOut() && isSum();
        }
    }

    private final List<Cell> cells;

    /** Compares a line with the rows from the line {@code from} up to it. */
    ColumnSums(RawTable table, int from, int line) {
        this(table, line, from, line, other -> true);
    }

    ColumnSums(RawTable table, int line, IntPredicate others) {
        this(table, line, 0, table.isRow().length, others);
    }

    private ColumnSums(RawTable table, int line, int from, int to, IntPredicate others) {
        cells = columns(table, line)
                .map(column -> cell(table, column, line, from, to, others))
                .filter(cell -> cell.others().getCount() > 0)
                .toList();
    }

    /** Whether a row holds the sums so plainly that it needs no name. Most rows are ruled out at once. */
    static boolean areRepeatedIn(RawTable table, int line) {
        List<RawColumn> columns = columns(table, line).toList();
        return columns.size() >= 2
                && columns.stream().allMatch(column -> dwarfsAllAbove(table, column, line))
                && new ColumnSums(table, 0, line)
                                .cells.stream().filter(Cell::isSum).count()
                        == columns.size();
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
        return hasFarSum()
                || (cells.stream().allMatch(cell -> cell.isSum() || cell.isMean())
                        && cells.stream().anyMatch(cell -> cell.isSum() && cell.isOutside()));
    }

    boolean hasFarSum() {
        return cells.stream().anyMatch(Cell::isFarSum);
    }

    boolean allAreSums() {
        return !cells.isEmpty() && cells.stream().allMatch(Cell::isSum);
    }

    /** The digits in which the row agrees with the means, or 0 if a column without gaps differs. Whole numbers often agree by chance. */
    int digitsOfMeans(boolean countWhole) {
        return cells.stream().allMatch(cell -> cell.isMean() || cell.gaps())
                ? cells.stream()
                        .filter(Cell::isMean)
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

    private static Cell cell(RawTable table, RawColumn column, int line, int from, int to, IntPredicate compared) {
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        boolean gaps = false;
        for (int other = from; other < to; other++) {
            if (table.isRow()[other] && compared.test(other)) {
                double value = value(column, other);
                gaps |= Double.isNaN(value);
                if (!Double.isNaN(value)) {
                    others.accept(value);
                }
            }
        }
        return new Cell(value(column, line), others, gaps);
    }

    private static double value(RawColumn column, int line) {
        String word = column.word(line);
        return Levels.isNumber(word) ? Double.parseDouble(word) : column.number(line);
    }
}
