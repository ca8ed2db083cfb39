package admm.internal.cli.study;

import admm.internal.cli.common.TextTable;
import admm.internal.engine.records.StudyRecords;
import admm.internal.models.study.Description;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Table 1. Where there are many sites, it is broken into blocks that fit a terminal. */
public final class DescriptionText {
    private static final int COLUMNS_IN_A_BLOCK = 6;
    private static final int MAX_SITES = 4 * COLUMNS_IN_A_BLOCK - 1;
    private static final int MAX_LINES = 200;

    private DescriptionText() {}

    public static String of(Description description) {
        int sites = description.sites().size();
        List<Integer> places = IntStream.concat(IntStream.range(0, Math.min(MAX_SITES, sites)), IntStream.of(sites))
                .boxed()
                .toList();
        StringJoiner blocks = new StringJoiner("\n\n");
        for (int from = 0; from < places.size(); from += COLUMNS_IN_A_BLOCK) {
            List<Integer> block = places.subList(from, Math.min(places.size(), from + COLUMNS_IN_A_BLOCK));
            TextTable table = new TextTable(
                    row("", block, site -> site < sites ? description.sites().get(site) : "All"));
            description.lines().stream()
                    .limit(MAX_LINES)
                    .forEach(line -> table.row(row(line.title(), block, line.texts()::get)));
            blocks.add(table.toString());
        }
        return blocks
                + CellText.rest(MAX_SITES, sites, "sites", StudyRecords.DESCRIPTION)
                + CellText.rest(MAX_LINES, description.lines().size(), "lines", StudyRecords.DESCRIPTION);
    }

    private static String[] row(String title, List<Integer> sites, Function<Integer, String> cell) {
        return Stream.concat(Stream.of(title), sites.stream().map(cell)).toArray(String[]::new);
    }
}
