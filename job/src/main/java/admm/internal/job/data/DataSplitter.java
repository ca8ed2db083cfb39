package admm.internal.job.data;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.job.DataSource;
import admm.internal.job.ProblemSpec;
import admm.internal.job.table.RawColumn;
import admm.internal.job.table.Share;
import admm.internal.job.table.SharedTable;
import admm.internal.job.text.Csv;
import admm.internal.models.design.Features;
import admm.internal.models.schema.Column;
import admm.internal.models.schema.SiteData;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes each agent's rows to a file of its own, with only the columns that the model uses. */
public final class DataSplitter {
    private final Path folder;
    private final List<String> names = new ArrayList<>();
    private final List<Path> files = new ArrayList<>();
    private final Set<String> stems = new HashSet<>();

    private DataSplitter(Path folder) {
        this.folder = folder.toAbsolutePath();
    }

    /** The files read back as the same bits, dropped rows included. No existing file is overwritten. */
    public static Split split(ProblemSpec.Fit fit, Path dir) {
        DataSplitter splitter = new DataSplitter(dir);
        boolean sparse = fit.data().format() == DataSource.Format.LIBSVM;
        try {
            Files.createDirectories(dir);
            if (sparse) {
                for (Map.Entry<String, SiteData> site :
                        DataReader.read(fit, agent -> true).data().entrySet()) {
                    splitter.writeSparse(site.getKey(), site.getValue());
                }
            } else {
                for (int place : fit.data().usedFiles()) {
                    splitter.writeTables(SharedTable.read(fit, place, new ArrayList<>()));
                }
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot write the agents' files to " + dir + " ("
                            + (e instanceof FileAlreadyExistsException ? e.getMessage() + " exists" : e.getMessage())
                            + ").",
                    e);
        }
        return splitter.result(sparse, fit.data());
    }

    /** Excluded agents keep their places, with no file, since the job's network is written for all. */
    private Split result(boolean sparse, DataSource source) {
        List<String> all = source.allNames()
                .orElse(Stream.concat(names.stream(), source.excluded().stream())
                        .toList());
        List<Map<String, String>> entries = new ArrayList<>();
        int written = 0;
        for (String name : all) {
            Path file = source.excluded().contains(name) ? folder.resolve("excluded") : files.get(written++);
            entries.add(Map.of("name", name, "path", file.toString()));
        }
        Map<String, Object> section = new HashMap<>(
                sparse
                        ? Map.of("files", entries, "format", "libsvm")
                        : Map.of("files", entries, "separator", "comma", "decimal", "point"));
        if (!source.excluded().isEmpty()) {
            section.put("exclude", source.excluded());
        }
        return new Split(List.copyOf(names), List.copyOf(files), ConfigFactory.parseMap(section));
    }

    private void writeTables(SharedTable shared) throws IOException {
        List<RawColumn> written = shared.rows().columnsOfOwnFile();
        for (Share share : shared.shares()) {
            int[] lines = IntStream.concat(Arrays.stream(share.usable()), Arrays.stream(share.dropped()))
                    .sorted()
                    .toArray();
            List<Column> own =
                    written.stream().map(column -> column.take(lines)).toList();
            try (Writer out = create(share.agent(), ".csv")) {
                out.write(
                        own.stream().map(column -> Csv.text(column.name())).collect(Collectors.joining(",", "", "\n")));
                for (int i = 0; i < lines.length; i++) {
                    for (int c = 0; c < own.size(); c++) {
                        out.append(cell(own.get(c), i)).append(c + 1 < own.size() ? ',' : '\n');
                    }
                }
            }
        }
    }

    private static String cell(Column column, int row) {
        if (column instanceof Column.Labels text) {
            // NA may be a level.
            String label = text.labels().get(text.codes()[row]);
            return label.isEmpty() ? "" : Csv.text(label);
        }
        double value = ((Column.Numbers) column).values()[row];
        return Double.isNaN(value) ? "NA" : Double.toString(value);
    }

    private void writeSparse(String agent, SiteData site) throws IOException {
        SiteData.Indexed indexed = requireNonNull(site.indexed());
        Features.Sparse rows = indexed.rows();
        try (Writer out = create(agent, ".libsvm")) {
            for (int i = 0; i < site.rows(); i++) {
                out.write(
                        site.target() instanceof Column.Labels text
                                ? text.labels().get(text.codes()[i])
                                : cell(site.target(), i));
                for (int at = rows.rowStart()[i]; at < rows.rowStart()[i + 1]; at++) {
                    out.write(" " + (indexed.first() + rows.indices()[at]) + ":" + rows.values()[at]);
                }
                out.write('\n');
            }
        }
    }

    /** An agent's name is any text from a file, so it is made safe, and then unique on any file system. */
    private Writer create(String agent, String ending) throws IOException {
        String safe =
                agent.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        String stem = safe.isEmpty() ? "agent" : safe.substring(0, Math.min(safe.length(), 60));
        Path file = folder.resolve((stems.add(stem) ? stem : stem + "_" + (names.size() + 1)) + ending);
        names.add(agent);
        files.add(file);
        return Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
    }
}
