package admm.internal.job.data;

import admm.internal.core.data.SiteData;
import admm.internal.job.DataFile;
import admm.internal.job.DataSource;
import admm.internal.job.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Reads the rows of a job's agents. */
public final class DataReader {
    private DataReader() {}

    /** Opens only the files that hold rows of the wanted agents, or that must tell the agents' names. */
    public static Sites read(Problem.Fit fit, Predicate<String> wantedAgent) {
        DataSource source = fit.data();
        List<String> names = source.agentNames().orElse(List.of());
        Map<String, SiteData> data = new LinkedHashMap<>();
        List<String> notes = new ArrayList<>();
        for (int place = 0; place < source.files().size(); place++) {
            List<String> inFile = source.sharing() instanceof DataSource.PerFile ? List.of(names.get(place)) : names;
            if (!inFile.isEmpty() && inFile.stream().noneMatch(wantedAgent)) {
                continue;
            }
            if (source.format() == DataSource.Format.LIBSVM) {
                data.putAll(readSparse(fit, source.files().get(place), inFile, wantedAgent));
            } else {
                SharedTable table = SharedTable.read(fit, place, notes);
                names = inFile.isEmpty()
                        ? table.shares().stream().map(Share::agent).toList()
                        : names;
                data.putAll(table.sites(wantedAgent));
            }
        }
        return new Sites(names, Collections.unmodifiableMap(data), List.copyOf(notes));
    }

    private static Map<String, SiteData> readSparse(
            Problem.Fit fit, DataFile source, List<String> agents, Predicate<String> wantedAgent) {
        LibsvmFile file = new LibsvmFile(source, fit.model().loss());
        DataSource.InBlocks blocks = new DataSource.InBlocks(agents.size());
        if (file.rows() < agents.size()) {
            throw Sharer.tooFewRows(source.path(), file.rows(), blocks, "");
        }
        Map<String, SiteData> data = new LinkedHashMap<>();
        for (int n = 0; n < agents.size(); n++) {
            if (wantedAgent.test(agents.get(n))) {
                data.put(
                        agents.get(n),
                        file.site(
                                blocks.start(n, file.rows()),
                                blocks.start(n + 1, file.rows()),
                                fit.model().target()));
            }
        }
        return data;
    }
}
