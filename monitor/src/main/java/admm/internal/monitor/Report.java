package admm.internal.monitor;

import admm.internal.core.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes the report of one or more runs from their folders. */
public final class Report {
    public static final String FILE = "report.html";

    /** As many as colours can tell apart. */
    private static final int MAX_RUNS = 8;

    private Report() {}

    public static String of(List<Path> folders) {
        if (folders.size() > MAX_RUNS) {
            throw new BadInputException("A report compares up to " + MAX_RUNS + " runs, and " + folders.size()
                    + " were given. Name fewer.");
        }
        boolean namesDiffer = folders.stream().map(Report::nameOf).distinct().count() == folders.size();
        List<RunData> runs = folders.stream()
                .map(folder -> StoredRun.read(folder, namesDiffer ? nameOf(folder) : folder.toString()))
                .toList();
        if (runs.size() == 1) {
            return Page.report(runs.get(0).toJson());
        }
        // A coefficient that one run shows is shown for all, so that a gap means that a model lacks it.
        Set<Object> shown = runs.stream().flatMap(run -> run.largest().stream()).collect(Collectors.toSet());
        return Page.comparison(runs.stream().map(run -> run.toJson(shown)).toList(), Ranking.of(runs));
    }

    static String nameOf(Path folder) {
        return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    }
}
