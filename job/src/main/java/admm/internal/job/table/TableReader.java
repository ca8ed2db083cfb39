package admm.internal.job.table;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.HeldTable;
import admm.internal.job.text.Cells;
import admm.internal.job.text.RecordBlocks;
import admm.internal.job.text.Sample;
import admm.internal.job.text.Segments;
import admm.internal.models.schema.Dropped.Cause;
import admm.internal.models.schema.Levels;
import admm.internal.models.schema.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the wanted columns of a delimited file, in whichever dialect it was saved. */
public final class TableReader {
    private final DataFile file;
    private final ColumnRequest request;
    private final List<String> notes;
    private final Sample sample;
    private final TableLayout layout;
    private final Names header;
    /** By place in the file; null for a column that is not read. */
    private final ColumnRequest.@Nullable Want[] wanted;

    private final List<Map.Entry<String, Integer>> uses = new ArrayList<>();

    /** The places of the columns that a site withholds. */
    private final BitSet withheld = new BitSet();

    private TableReader(DataFile file, ColumnRequest request, List<String> notes) {
        this.file = file;
        this.request = request;
        this.notes = notes;
        sample = Sample.of(file);
        layout = TableLayout.of(file, sample, request);
        header = Names.ofColumns(layout.names());
        wanted = new ColumnRequest.Want[layout.names().size()];
        HeldTable held = file.held();
        if (held != null) {
            withheld.set(0, wanted.length);
            held.allowed().forEach(name -> withheld.clear(placeInFile(name, "allow")));
        }
    }

    /** {@code segments} is the number of blocks into which the rows will probably be cut. */
    public static RawTable read(DataFile file, ColumnRequest request, int segments, List<String> notes) {
        return read(file, request, segments, table -> {}, notes);
    }

    /** {@code narrow} may pass over rows, whose values are then not checked. */
    public static RawTable read(
            DataFile file, ColumnRequest request, int segments, Consumer<RawTable> narrow, List<String> notes) {
        TableReader reader = new TableReader(file, request, notes);
        reader.chooseColumns();
        RawTable table = reader.parse(segments);
        narrow.accept(table);
        check(table, notes);
        return table;
    }

    /** Checks the values of the rows that are left. */
    static void check(RawTable table, List<String> notes) {
        if (table.tallyPassedOver().total() > 0) {
            table.columns().forEach(column -> column.keepWords(line -> table.isRow()[line]));
        }
        ColumnChecks.apply(table, notes);
    }

    /** The names by which the file's columns can be told apart, which must include the expected ones. */
    public static List<String> columnsOf(DataFile file, List<String> expected, String key) {
        List<ColumnRequest.Want> wants = expected.stream()
                .map(name -> new ColumnRequest.Want(name, key, ColumnRequest.Kind.EITHER, true))
                .toList();
        TableReader reader = new TableReader(file, new ColumnRequest(wants, false, List.of(), List.of()), List.of());
        expected.forEach(name -> reader.placeInFile(name, key));
        return reader.layout.names().stream()
                .filter(name -> !isUnnamed(name) && !reader.header.isRepeated(reader.header.find(name)))
                .toList();
    }

    /** The header as a job sees it. It must not ask for a column that a site withholds. */
    static List<String> visibleColumns(DataFile file, ColumnRequest request) {
        TableReader reader = new TableReader(file, request, List.of());
        request.wants().stream()
                .filter(ColumnRequest.Want::required)
                .forEach(want -> reader.requireAllowed(want.name()));
        return IntStream.range(0, reader.wanted.length)
                .filter(place -> !reader.withheld.get(place))
                .mapToObj(reader.layout.names()::get)
                .toList();
    }

    private void chooseColumns() {
        for (ColumnRequest.Want want : request.wants()) {
            if (want.required() || isVisible(want.name())) {
                use(place(want.name(), want.key()), want);
            }
        }
        if (request.others()) {
            useOthers();
        }
        if (layout.skippedLines() > 0) {
            notes.add(file.path() + ": the rows start on line " + sample.lineAt(layout.start()) + ". Above them, "
                    + layout.skippedLines() + " line(s) of titles are passed over.");
        }
    }

    /** pandas makes up a name for its index. */
    static boolean isUnnamed(String name) {
        return name.isEmpty() || name.startsWith("Unnamed: ");
    }

    private void useOthers() {
        Set<Integer> categorical = new HashSet<>();
        request.categorical().forEach(name -> categorical.add(place(name, "model.categorical or model.levels")));
        for (int c = 0; c < wanted.length; c++) {
            String name = layout.names().get(c);
            if (isUnnamed(name)) {
                notes.add(file.path() + ": column " + (c + 1) + " has no name, and is not used.");
            } else if (wanted[c] == null && !withheld.get(c)) {
                ColumnRequest.Kind kind =
                        categorical.contains(c) ? ColumnRequest.Kind.LABELS : ColumnRequest.Kind.EITHER;
                use(
                        place(name, ColumnRequest.FEATURES),
                        new ColumnRequest.Want(name, ColumnRequest.FEATURES, kind, true));
            }
        }
    }

    /** Only a column of numbers can serve twice, such as a weight that is a feature too. Any can give the clusters. */
    private void use(int place, ColumnRequest.Want want) {
        ColumnRequest.Want earlier = wanted[place];
        if (earlier == null) {
            wanted[place] = want;
        } else if (earlier.key().equals(ColumnRequest.TARGET)
                || !(want.key().equals(ColumnRequest.CLUSTER_BY)
                        || (earlier.kind() == ColumnRequest.Kind.NUMBERS
                                && want.kind() != ColumnRequest.Kind.LABELS))) {
            throw new BadInputException(
                    file.path() + ": column " + Names.quote(layout.names().get(place)) + " is used twice, by "
                            + earlier.key() + " and by " + want.key() + ". Keep one use.");
        }
        uses.add(Map.entry(want.key(), place));
    }

    private boolean isVisible(String name) {
        return header.find(name) >= 0 && !withheld.get(header.find(name));
    }

    private void requireAllowed(String name) {
        if (file.held() != null && !isVisible(name)) {
            throw new WithheldColumnException(name);
        }
    }

    private int place(String name, String key) {
        requireAllowed(name);
        return placeInFile(name, key);
    }

    private int placeInFile(String name, String key) {
        int place = header.find(name);
        List<String> names = layout.names();
        if (place >= 0 && header.isRepeated(place)) {
            throw new BadInputException(file.path() + " has two columns named " + Names.quote(name) + ". Rename one.");
        }
        if (place >= 0) {
            return place;
        }
        String advice = "";
        if (names.size() > 1 && names.stream().skip(1).allMatch(cell -> cell.matches("[\\d.+-]+:.*"))) {
            advice = "\nIt looks like a LIBSVM file. If so, set data.format = libsvm.";
        } else if (file.columns().isEmpty() && names.stream().anyMatch(Levels::isNumber)) {
            advice = "\nIf it has no header, name its columns in data.columns.";
        } else if (layout.namesFound() == 0 && layout.fit() < 1) {
            advice = "\nIf that is not its header, set data.skip-lines or data.separator.";
        }
        throw new BadInputException(file.path() + " has no column " + Names.quote(name) + ", which " + key + " names."
                + Names.suggestion(name, names)
                + (names.isEmpty()
                        ? "\nIt has no text at all."
                        : "\nIts columns are " + Names.list(names) + "." + advice));
    }

    private List<String> levels(int place) {
        return request.levels().stream()
                .filter(term -> header.find(term.name()) == place)
                .flatMap(term -> term.levels().stream())
                .toList();
    }

    private MissingCells[] missingCells() {
        Map<Integer, List<String>> codes = new HashMap<>();
        Map<Integer, List<String>> levels = new HashMap<>();
        List<String> everywhere = file.missing().everywhere();
        file.missing()
                .byColumn()
                .forEach((name, own) -> codes.computeIfAbsent(
                                placeInFile(name, "data.missing"), c -> new ArrayList<>(everywhere))
                        .addAll(own));
        for (Term term : request.levels()) {
            levels.computeIfAbsent(header.find(term.name()), c -> new ArrayList<>())
                    .addAll(term.levels());
        }
        MissingCells usual = new MissingCells(everywhere, List.of());
        MissingCells[] missing = new MissingCells[wanted.length];
        Arrays.setAll(
                missing,
                c -> codes.containsKey(c) || levels.containsKey(c)
                        ? new MissingCells(codes.getOrDefault(c, everywhere), levels.getOrDefault(c, List.of()))
                        : usual);
        return missing;
    }

    /** Classes count too: text among a target of 0 and 1 is no class that anybody meant. */
    private boolean needsNumber(int place) {
        ColumnRequest.Want want = wanted[place];
        return want != null
                && (want.kind() != ColumnRequest.Kind.LABELS || want.key().equals(ColumnRequest.TARGET));
    }

    private RawTable parse(int segmentCount) {
        DecimalMarks marks = new DecimalMarks(file, sample, layout, wanted, this::levels, notes);
        RecordBlocks blocks = RecordBlocks.of(file, sample, layout.start(), layout.separator());
        long bytes = (long) blocks.lines() * uses.size() * Double.BYTES;
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    file.path() + " needs " + (bytes >> 20) + " MiB for " + blocks.lines() + " rows of "
                            + uses.size() + " columns, and Java may use "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MiB.\nRaise -Xmx in JAVA_OPTS, use fewer model.features, or spread the rows over several nodes.");
        }
        Segments segments = Segments.of(blocks.lines(), segmentCount);
        try {
            return parse(blocks, segments, marks, DecimalMarks.UNKNOWN);
        } catch (RowParser.LateDecimalComma e) {
            RawTable table = parse(blocks, segments, marks, (byte) ',');
            doubtLateCommas(table, marks);
            return table;
        }
    }

    /** A feature of whole numbers whose first comma comes late may have a rare row with two answers. */
    private void doubtLateCommas(RawTable table, DecimalMarks marks) {
        for (RawColumn column : table.columns()) {
            if (column.kind() == ColumnRequest.Kind.EITHER
                    && marks.of(header.find(column.name())) == DecimalMarks.UNKNOWN
                    && table.find(line -> Math.abs(column.number(line) % 1) > 0) >= 0) {
                table.doubt(DecimalMarks.mayBeAnswers(column.name()));
            }
        }
    }

    private RawTable parse(RecordBlocks blocks, Segments segments, DecimalMarks marks, byte markIfUnknown) {
        @Nullable RawColumn[] columns = new RawColumn[wanted.length];
        for (int c = 0; c < columns.length; c++) {
            ColumnRequest.Want want = wanted[c];
            if (want != null) {
                if (want.kind() != ColumnRequest.Kind.LABELS) {
                    marks.requireClear(c, want.name());
                }
                columns[c] = new RawColumn(
                        want.name(),
                        want.kind(),
                        marks.of(c) == DecimalMarks.UNKNOWN ? markIfUnknown : marks.of(c),
                        segments);
            }
        }
        RawTable table = new RawTable(
                file.path(),
                uses.stream()
                        .map(use -> new RawTable.Use(use.getKey(), requireNonNull(columns[use.getValue()])))
                        .toList(),
                new boolean[blocks.lines()],
                sample.lineAt(layout.start()),
                new Cause[blocks.lines()],
                layout.wideTitles(),
                new ArrayList<>());
        marks.doubts().forEach(table::doubt);
        MissingCells[] missing = missingCells();
        FirstRows firstRows = new FirstRows(sample, layout, missing);
        SummaryRows summaries = new SummaryRows(
                table,
                firstRows,
                () -> UnusedNumbers.read(
                        table,
                        IntStream.range(0, wanted.length).filter(c -> wanted[c] == null && firstRows.isNumeric(c)),
                        blocks,
                        sample,
                        layout,
                        marks));
        NonRows nonRows = new NonRows(table, layout, firstRows, summaries, this::needsNumber);
        blocks.parse((block, bytes) -> new RowParser(
                        file,
                        layout,
                        table,
                        columns,
                        missing,
                        nonRows,
                        segments,
                        new Cells(bytes, 0, block.length(), layout.separator(), sample.newline()))
                .parse(block));
        if (table.find(line -> true) < 0) {
            throw new BadInputException(file.path() + " has a header, but no rows.");
        }
        for (int c = 0; c < columns.length; c++) {
            RawColumn column = columns[c];
            if (column != null) {
                missing[c].dropLettered(table, column, notes);
            }
        }
        summaries.passOver();
        nonRows.note(notes);
        return table;
    }
}
