package admm.internal.engine.records;

import admm.internal.models.study.Description;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The field description of result.json, and description.csv. */
final class DescriptionDocument {
    private DescriptionDocument() {}

    static Json of(Description table) {
        return new Json()
                .put("sites", table.sites())
                .put(
                        "lines",
                        table.lines().stream().map(DescriptionDocument::line).toList());
    }

    private static Json line(Description.Line line) {
        List<String> texts = line.texts();
        List<Json> cells = IntStream.range(0, texts.size())
                .mapToObj(at -> put(new Json(), line.cells().get(at)).put("text", texts.get(at)))
                .toList();
        return head(line)
                .put("title", line.title())
                .put("by_site", cells.subList(0, cells.size() - 1))
                .put("all", cells.get(cells.size() - 1));
    }

    /** A row for each cell. That of all sites has no site. */
    static String csv(Description table) {
        List<Json> rows = new ArrayList<>();
        for (Description.Line line : table.lines()) {
            for (int site = 0; site < line.cells().size(); site++) {
                rows.add(put(head(line), line.cells().get(site))
                        .put("site", site < table.sites().size() ? table.sites().get(site) : null));
            }
        }
        return CsvTable.of(rows, "kind", "column", "level", "site", "total", "share", "mean", "sd");
    }

    private static Json head(Description.Line line) {
        return new Json().put("kind", line.kind()).put("column", line.column()).put("level", line.level());
    }

    private static Json put(Json json, Description.Cell cell) {
        if (cell instanceof Description.Mean mean) {
            json.put("mean", mean.mean()).put("sd", mean.deviation());
        } else if (cell instanceof Description.Part part) {
            json.put("total", part.count()).put("share", part.share());
        } else {
            json.put("total", ((Description.Total) cell).total());
        }
        return json;
    }
}
