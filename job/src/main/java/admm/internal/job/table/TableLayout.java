package admm.internal.job.table;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.text.Cells;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.Sample;
import admm.internal.models.schema.Levels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a table's rows begin, how they are separated, and what its columns are called.
 *
 * <p>Each separator is tried on the file's first records. The one wins under which a header names the columns that
 * the job asks for, and the rows below it are as wide as that header.
 *
 * @param names empty where a column has none
 * @param start the position of the first row
 * @param skippedLines the lines with text above the header, or above the first row if there is no header
 * @param wideTitles those of the skipped lines that have the shape of a row
 * @param fit the share of the sampled rows that are as wide as the header
 */
public record TableLayout(
        byte separator, List<String> names, int start, int skippedLines, int wideTitles, int namesFound, double fit) {
    static final int MAX_COLUMNS = 100_000;

    private static final int SAMPLED_RECORDS = 60;
    /** Group headings and wide titles may stand above the header and look like one. */
    private static final int MAX_HEADER_CANDIDATES = 3;

    private static final double MOSTLY = 0.5;

    /** {@code width} counts the empty cells at the record's end, which {@code cells} leaves out. */
    private record Line(List<String> cells, int width, int start, int end) {
        boolean hasNumber() {
            return cells.stream().anyMatch(cell -> Levels.isNumber(cell.replace(',', '.')));
        }

        int filled() {
            return cells.size() - Collections.frequency(cells, "");
        }
    }

    public static TableLayout of(DataFile file, Sample sample, ColumnRequest request) {
        TableLayout best = null;
        boolean guess = file.separator() == DataFile.Separator.AUTO;
        for (DataFile.Separator candidate : DataFile.Separator.values()) {
            byte separator = (byte) candidate.symbol();
            if (guess
                    ? separator == ','
                            || (separator != 0 && RecordBlocks.count(sample.bytes(), sample.to(), separator) > 0)
                    : candidate == file.separator()) {
                List<Line> lines = lines(file, sample, separator);
                TableLayout layout = file.columns().isEmpty()
                        ? withHeader(sample, separator, lines, request)
                        : withoutHeader(file.columns(), separator, lines);
                best = best == null || layout.score() > best.score() ? layout : best;
            }
        }
        return requireNonNull(best);
    }

    /** Whether the line that was taken for the header really is one. */
    public boolean hasHeader() {
        return namesFound > 0 && fit >= MOSTLY;
    }

    private double score() {
        return (namesFound + 0.5) * (fit + 0.1) * (names.size() > 1 ? 1 : 0.01);
    }

    private static List<Line> lines(DataFile file, Sample sample, byte separator) {
        List<Line> lines = new ArrayList<>();
        Cells cells = sample.cells(sample.from(), separator);
        while (cells.hasRecord() && lines.size() < SAMPLED_RECORDS) {
            int start = cells.position();
            List<String> record = cells.nextRecord();
            if (cells.width() > MAX_COLUMNS) {
                throw new BadInputException(
                        file.path() + ", line " + sample.lineAt(start) + ": the line has more than the limit of "
                                + MAX_COLUMNS + " columns. Wider data must be sparse, with data.format = libsvm.");
            }
            if (!record.isEmpty()) {
                lines.add(new Line(record, cells.width(), start, cells.position()));
            }
        }
        if (lines.isEmpty()) {
            lines.add(new Line(List.of(), 0, sample.from(), sample.from()));
        }
        return lines;
    }

    private static TableLayout withHeader(Sample sample, byte separator, List<Line> lines, ColumnRequest request) {
        Names wanted = Names.ofColumns(request.wants().stream()
                .map(ColumnRequest.Want::name)
                .distinct()
                .toList());
        int usual = lines.get(lines.size() / 2).filled();
        TableLayout best = null;
        int candidates = 0;
        for (int h = 0; h < lines.size() && candidates < MAX_HEADER_CANDIDATES; h++) {
            Line header = lines.get(h);
            // Below a possible header, a line with numbers is a row, even if a cell of it equals a column's name.
            if (candidates > 0 && header.hasNumber()) {
                break;
            }
            List<Line> rows = lines.subList(h + 1, lines.size());
            List<String> names = names(sample, separator, header, rows);
            int found = (int) names.stream()
                    .map(wanted::find)
                    .filter(place -> place >= 0)
                    .distinct()
                    .count();
            double fit = header.filled() <= usual / 2 ? 0 : fit(rows, names.size());
            int wideTitles = (int) lines.subList(0, h).stream()
                    .filter(line -> line.width() >= names.size() && line.hasNumber())
                    .count();
            TableLayout layout = new TableLayout(separator, names, header.end(), h, wideTitles, found, fit);
            if (best == null
                    || found > best.namesFound()
                    || (found == best.namesFound() && candidates == 0 && fit >= MOSTLY)) {
                best = layout;
            }
            candidates += fit >= MOSTLY ? 1 : 0;
        }
        return requireNonNull(best);
    }

    /** NumPy writes a header as a comment, and R writes none for its quoted row names. */
    private static List<String> names(Sample sample, byte separator, Line header, List<Line> rows) {
        List<String> names = new ArrayList<>(header.cells());
        if (separator == ' ' && names.size() > 1 && names.get(0).equals("#")) {
            names.remove(0);
        } else if (!rows.isEmpty()
                && rows.stream()
                        .allMatch(row -> row.width() == header.width() + 1 && sample.bytes()[row.start()] == '"')
                && rows.stream().anyMatch(row -> row.cells().size() > header.width())) {
            names.add(0, "");
        }
        return names;
    }

    /** Only a line that cannot be a row is passed over: a title, or the given names themselves. */
    private static TableLayout withoutHeader(List<String> names, byte separator, List<Line> lines) {
        Names known = Names.ofColumns(names);
        int first = 0;
        int wideTitles = 0;
        while (first < lines.size() - 1) {
            Line line = lines.get(first);
            boolean title = names.size() > 1
                    && line.filled() == 1
                    && !Levels.isNumber(line.cells().get(0));
            boolean header = line.cells().size() == names.size()
                    && IntStream.range(0, names.size())
                            .allMatch(c -> known.find(line.cells().get(c)) == c);
            if (!title && !header) {
                break;
            }
            wideTitles += title && line.width() >= names.size() ? 1 : 0;
            first++;
        }
        boolean splits = first < lines.size() - 1 || lines.get(first).width() > 1;
        return new TableLayout(
                separator,
                names,
                lines.get(splits ? first : 0).start(),
                splits ? first : 0,
                splits ? wideTitles : 0,
                0,
                fit(lines, names.size()) + (splits ? 0.01 : 0));
    }

    private static double fit(List<Line> rows, int width) {
        int fitting = 0;
        for (Line row : rows) {
            fitting += row.width() >= width && row.cells().size() <= width ? 1 : 0;
        }
        return (double) fitting / Math.max(1, rows.size());
    }
}
