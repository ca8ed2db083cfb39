package admm.internal.job.data;

import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.DataSource;
import admm.internal.job.ProblemSpec;
import admm.internal.job.libsvm.LibsvmFile;
import admm.internal.job.table.Share;
import admm.internal.job.table.SharedTable;
import admm.internal.job.table.Sharer;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Dropped.Tally;
import admm.internal.models.schema.SiteData;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads the rows of a job's agents. */
public final class DataReader {
    private DataReader() {}

    /** Opens only the files that hold rows of the wanted agents, or that must tell the agents' names. */
    public static Sites read(ProblemSpec.Fit fit, Predicate<String> wantedAgent) {
        DataSource source = fit.data();
        List<String> names = source.agentNames().orElse(List.of());
        Map<String, SiteData> data = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        List<String> all = source.allNames().orElse(List.of());
        Predicate<String> wanted = wantedAgent.and(agent -> !source.excluded().contains(agent));
        for (int place : source.usedFiles()) {
            List<String> inFile = source.sharing() instanceof DataSource.PerFile ? List.of(all.get(place)) : all;
            if (!inFile.isEmpty() && inFile.stream().noneMatch(wanted)) {
                continue;
            }
            if (source.format() == DataSource.Format.LIBSVM) {
                data.putAll(readSparse(fit, source.files().get(place), inFile, wanted));
            } else {
                SharedTable table = SharedTable.read(fit, place, notes);
                names = inFile.isEmpty()
                        ? table.shares().stream().map(Share::agent).toList()
                        : names;
                data.putAll(table.sites(wanted));
            }
        }
        if (!source.excluded().isEmpty()) {
            notes.add("Left out by data.exclude: " + Names.list(source.excluded()) + ".");
        }
        return new Sites(names, Collections.unmodifiableMap(data), List.copyOf(notes));
    }

    private static Map<String, SiteData> readSparse(
            ProblemSpec.Fit fit, DataFile source, List<String> agents, Predicate<String> wantedAgent) {
        LibsvmFile file = new LibsvmFile(source, fit.model().family());
        DataSource.InBlocks blocks = new DataSource.InBlocks(agents.size());
        if (file.rows() < agents.size()) {
            throw Sharer.tooFewRows(source.path(), file.rows(), blocks, "");
        }
        List<String> excluded = fit.data().excluded();
        Tally unassigned = Tally.of(IntStream.range(0, agents.size())
                .filter(n -> excluded.contains(agents.get(n)))
                .flatMap(n -> IntStream.range(blocks.start(n, file.rows()), blocks.start(n + 1, file.rows())))
                .mapToObj(row -> Dropped.Cause.EXCLUDED_AGENT));
        String first = fit.data().agentNames().orElseThrow().get(0);
        Map<String, SiteData> data = new LinkedHashMap<>();
        for (int n = 0; n < agents.size(); n++) {
            if (wantedAgent.test(agents.get(n))) {
                data.put(
                        agents.get(n),
                        file.site(
                                blocks.start(n, file.rows()),
                                blocks.start(n + 1, file.rows()),
                                fit.model().target(),
                                agents.get(n).equals(first)
                                        ? new Dropped(Tally.NONE, List.of(), new int[0], unassigned, List.of())
                                        : Dropped.NONE));
            }
        }
        return data;
    }
}
