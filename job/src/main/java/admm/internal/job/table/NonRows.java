package admm.internal.job.table;

import admm.internal.core.Names;
import admm.internal.job.text.Cells;
import admm.internal.models.schema.Dropped.Cause;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Passes over the records that cannot be rows: blank ones, labels, comments, the header again, and some totals. */
final class NonRows {
    private final RawTable table;
    private final List<String> names;
    private final FirstRows firstRows;
    private final SummaryRows summaries;
    private final IntPredicate needsNumber;
    private final int labelLines;
    private final int openingLines;
    private final int closingLines;
    private final AtomicInteger firstLikeComment = new AtomicInteger(Integer.MAX_VALUE);

    /** {@code needsNumber} tells the columns where text among numbers would be refused. */
    NonRows(RawTable table, TableLayout layout, FirstRows firstRows, SummaryRows summaries, IntPredicate needsNumber) {
        this.table = table;
        this.firstRows = firstRows;
        this.summaries = summaries;
        this.needsNumber = needsNumber;
        names = layout.names();
        labelLines = firstRows.labelLines(table);
        openingLines = firstRows.endOfRowAfter(labelLines);
        closingLines = table.isRow().length - SummaryRows.LAST_LINES;
    }

    /** Called from several threads. If the next record is no row, the cursor ends after it, and otherwise anywhere. */
    boolean passOver(Cells cells, int line) {
        boolean atEdge = line < openingLines || line >= closingLines;
        if (!atEdge && !cells.mayStartWithoutNumber()) {
            return false;
        }
        int position = cells.position();
        int linesBefore = cells.lines();
        cells.next();
        String first = cells.text();
        summaries.saw(line, SummaryName.ofTotal(0, first));
        if (!cells.recordEnded() && cells.hasRecord() && cells.mayStartWithoutNumber()) {
            // A pivot table may have the group in the first cell, and Total in the second.
            cells.next();
            summaries.saw(line, SummaryName.ofTotal(1, cells.text()));
        }
        if (!atEdge && !first.isEmpty() && !isMarked(first) && !first.equals(names.get(0))) {
            return false;
        }
        cells.rewind(position, linesBefore);
        List<String> record = cells.nextRecord();
        if (record.isEmpty() && cells.width() == 1) {
            return true;
        }
        if (record.isEmpty()) {
            table.passOver(line, Cause.EMPTY_ROW);
        } else if (record.equals(names)) {
            table.passOver(line, Cause.REPEATED_HEADER);
        } else if (isComment(record, cells.width(), line)) {
            table.passOver(line, Cause.COMMENT);
        } else if (line < labelLines) {
            table.passOver(line, Cause.LABEL_ROW);
        } else if (atEdge) {
            SummaryName name = SummaryName.in(record);
            summaries.saw(line, name);
            if (name != null && line >= closingLines && isUnfitSummary(record, cells, name)) {
                table.passOver(line, Cause.SUMMARY_ROW);
            }
        }
        return table.passedOver()[line] != null;
    }

    private boolean isMarked(String first) {
        return (first.startsWith("#") || first.startsWith("```")) && !first.equals("#N/A") && names.size() > 1;
    }

    /** An id such as "# 12" starts like a comment, but what follows it fits the columns. */
    private boolean isComment(List<String> record, int width, int line) {
        String first = record.get(0);
        if (!isMarked(first) || (width > 1 && !first.equals("#") && !first.startsWith("# "))) {
            return false;
        }
        if (width < names.size() || record.size() > names.size() || record.size() == 1) {
            return true;
        }
        boolean fits = columns().noneMatch(c -> hasTextForNumber(record, c) && (c == 0 || needsNumber.test(c)));
        if (fits) {
            firstLikeComment.accumulateAndGet(line, Math::min);
        }
        return !fits;
    }

    /** Totals at the end that could not be read as a row. Those that could are left to {@link SummaryRows}. */
    private boolean isUnfitSummary(List<String> record, Cells cells, SummaryName name) {
        if (name.column() >= names.size()
                || firstRows.isListed(name)
                || firstRows.repeats(name.column(), name.cell())) {
            return false;
        }
        IntPredicate needsNumberOrId =
                c -> needsNumber.test(c) || (c == 0 && name.column() == 0 && firstRows.holdsIds(0));
        boolean unfit = cells.width() < names.size()
                ? name.kind() != SummaryName.Kind.PHRASE
                : name.isPlain() && columns().anyMatch(c -> hasTextForNumber(record, c) && needsNumberOrId.test(c));
        if (!unfit) {
            return false;
        }
        int position = cells.position();
        int lines = cells.lines();
        boolean last = true;
        while (last && cells.hasRecord()) {
            List<String> next = cells.nextRecord();
            last = next.isEmpty() || isMarked(next.get(0)) || SummaryName.in(next) != null;
        }
        cells.rewind(position, lines);
        return last;
    }

    private boolean hasTextForNumber(List<String> record, int column) {
        return firstRows.isText(record, column) && firstRows.isNumeric(column);
    }

    private IntStream columns() {
        return IntStream.range(0, names.size());
    }

    /** Tells what was passed over, and what was not though it might have been. */
    void note(List<String> notes) {
        for (Cause cause : table.tallyPassedOver().causes()) {
            if (cause != Cause.EMPTY_ROW && cause != Cause.TITLE_ROW) {
                List<String> lines = IntStream.range(0, table.isRow().length)
                        .filter(line -> table.passedOver()[line] == cause)
                        .mapToObj(line -> String.valueOf(table.firstLine() + line))
                        .toList();
                notes.add(table.file() + ": the rows " + cause.phrase() + " on line(s) " + Names.list(lines)
                        + " are passed over.");
            }
        }
        if (firstLikeComment.get() < Integer.MAX_VALUE) {
            notes.add(
                    table.file() + ": lines that start with # but fit the columns are read as rows, the first on line "
                            + (table.firstLine() + firstLikeComment.get()) + ". Delete them if they are comments.");
        }
    }
}
