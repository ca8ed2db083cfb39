package admm.internal.job.text;

import admm.internal.core.Names;
import java.util.ArrayList;
import java.util.List;

/**
 * A cursor over the cells of delimited text, after RFC 4180. Blanks around a cell do not count, and a run of blanks
 * is one separator where the separator is a space. A quote is special only at the start of a cell.
 * Inside a quoted cell, \" is a quote too, but only where the cell makes no sense otherwise: "C:\dir\" ends at its quote.
 */
public final class Cells {
    /** A decimal mark that no byte equals. */
    private static final int NO_MARK = 256;

    private final byte[] bytes;
    private final int limit;
    private final byte separator;
    private final byte newline;
    private final Decimal decimal;
    private int at;
    private int lines;
    private int start;
    private int end;
    private int width;
    private boolean quoted;
    private boolean backslashed;
    private boolean recordEnded = true;
    private boolean malformed;

    public Cells(byte[] bytes, int from, int limit, byte separator, byte newline) {
        this.bytes = bytes;
        this.decimal = new Decimal(bytes);
        this.at = from;
        this.limit = limit;
        this.separator = separator;
        this.newline = newline;
    }

    public boolean hasRecord() {
        return at < limit;
    }

    /** Whether the last cell was the last of its record. */
    public boolean recordEnded() {
        return recordEnded;
    }

    /** Whether the last cell's quote is never closed, or is followed by text. */
    public boolean malformed() {
        return malformed;
    }

    public int position() {
        return at;
    }

    /** The line ends passed so far. */
    public int lines() {
        return lines;
    }

    boolean isEmpty() {
        return start == end;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Where the last cell starts as it is written, with its opening quote. */
    int writtenStart() {
        return quoted ? start - 1 : start;
    }

    /** Before any closing quote. The two ways to write a quote within give other bytes, so the text follows from them. */
    int writtenEnd() {
        return end;
    }

    /** Moves over the next cell, and returns its value if it is a plain number, else NaN. */
    public double nextNumber(byte mark) {
        double value = decimal.parse(at, limit, mark == separator ? NO_MARK : mark);
        int after = decimal.end();
        if (!Double.isNaN(value) && after < limit && bytes[after] == separator && separator != ' ') {
            at = after + 1;
            recordEnded = false;
            return value;
        }
        next();
        value = decimal.parse(start, end, mark);
        return decimal.end() == end && !malformed ? value : Double.NaN;
    }

    public void next() {
        skipBlanks();
        malformed = false;
        quoted = at < limit && bytes[at] == '"';
        if (quoted) {
            int opening = at;
            int linesBefore = lines;
            backslashed = false;
            passQuoted();
            boolean mayGoOn = malformed || (bytes[end - 1] == '\\' && at < limit && bytes[at] != newline);
            if (mayGoOn && !passBackslashed(opening, linesBefore) && malformed) {
                passPlain();
            }
        } else {
            start = at;
            passPlain();
            end = at;
            while (end > start && isBlank(bytes[end - 1])) {
                end--;
            }
        }
        skipBlanks();
        recordEnded = at == limit || bytes[at] == newline;
        if (at < limit && (recordEnded || separator != ' ')) {
            lines += recordEnded ? 1 : 0;
            at++;
        }
    }

    /** The last cell that {@link #next} passed, or that was not a plain number. */
    public String text() {
        if (isEmpty()) {
            return "";
        }
        String text = TextFile.decode(bytes, start, end);
        if (quoted) {
            text = text.replace(backslashed ? "\\\"" : "\"\"", "\"").replace("\r\n", "\n");
        }
        int from = 0;
        int to = text.length();
        while (from < to && Names.isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && Names.isSpace(text.charAt(to - 1))) {
            to--;
        }
        return Csv.unguarded(text.substring(from, to));
    }

    /** The cells of the next record, without the empty ones at its end. */
    public List<String> nextRecord() {
        List<String> cells = new ArrayList<>();
        int filled = 0;
        do {
            next();
            cells.add(text());
            filled = cells.get(cells.size() - 1).isEmpty() ? filled : cells.size();
        } while (!recordEnded);
        width = cells.size();
        return cells.subList(0, filled);
    }

    /** The cells of the last record that {@link #nextRecord} passed, empty ones included. */
    public int width() {
        return width;
    }

    /** A quick test that rules out most records which are neither blank, a comment nor a header. */
    public boolean mayStartWithoutNumber() {
        return bytes[at] < '-' || bytes[at] > '9';
    }

    /** Whether the last cell that {@link #next} passed holds a point or a comma. */
    public boolean hasMark() {
        for (int i = start; i < end; i++) {
            if (bytes[i] == '.' || bytes[i] == ',') {
                return true;
            }
        }
        return false;
    }

    /** Goes back to the start of a record. */
    public void rewind(int position, int linesBefore) {
        at = position;
        lines = linesBefore;
    }

    private void passQuoted() {
        start = ++at;
        while (at < limit && (bytes[at] != '"' || (at + 1 < limit && bytes[at + 1] == '"'))) {
            lines += bytes[at] == newline ? 1 : 0;
            at += bytes[at] == '"' ? 2 : 1;
        }
        end = at;
        malformed = at == limit;
        at = Math.min(limit, at + 1);
        skipBlanks();
        malformed |= !isAtEndOfCell();
    }

    /** Reads a cell again, as R and PHP write it. If that is no better, the cursor stays as it was. */
    private boolean passBackslashed(int opening, int linesBefore) {
        int closing = opening + 1;
        int inner = 0;
        for (; closing < limit && bytes[closing] != '"'; closing++) {
            inner += bytes[closing] == newline ? 1 : 0;
            if (bytes[closing] == '\\'
                    && closing + 1 < limit
                    && (bytes[closing + 1] == '"' || bytes[closing + 1] == '\\')) {
                closing++;
            }
        }
        if (closing == limit || (!malformed && !isStray(closing))) {
            return false;
        }
        int stuck = at;
        at = closing + 1;
        skipBlanks();
        if (!isAtEndOfCell()) {
            at = stuck;
            return false;
        }
        end = closing;
        lines = linesBefore + inner;
        malformed = false;
        backslashed = true;
        return true;
    }

    /** Whether a quote further on in this line can neither open a cell nor belong to a quoted one. */
    private boolean isStray(int quote) {
        for (int i = at; i < quote; i++) {
            if (bytes[i] == newline) {
                return false;
            }
        }
        int before = quote - 1;
        while (before >= at && bytes[before] != separator && isBlank(bytes[before])) {
            before--;
        }
        return before >= at && bytes[before] != separator;
    }

    private boolean isAtEndOfCell() {
        return at == limit || endsCell(bytes[at]) || (separator == ' ' && isBlank(bytes[at - 1]));
    }

    private void passPlain() {
        int i = at;
        while (i < limit && !endsCell(bytes[i])) {
            i++;
        }
        at = i;
    }

    private void skipBlanks() {
        while (at < limit && isBlank(bytes[at])) {
            at++;
        }
    }

    private boolean endsCell(byte b) {
        return b == separator || b == newline || (b == '\t' && separator == ' ');
    }

    private boolean isBlank(byte b) {
        return b >= 0 && b <= ' ' && b != newline && (b != separator || b == ' ');
    }
}
