package admm.internal.job.config;

import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.job.DataFile;
import admm.internal.job.DataSource;
import admm.internal.job.MissingCodes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** Reads which files hold the rows, and how the agents share them. */
final class DataSection {
    private DataSection() {}

    /** With a network file, the number of agents defaults to that of its nodes. */
    static DataSource read(Setting data, OptionalInt networkNodes, Digest digest) {
        data.forbid(
                "is only for a job that goes to a hub, with `admm submit JOB --hub HOST:PORT --tls DIR`",
                "dataset",
                "sites");
        data.allowing(JobKeys.DATA);
        DataSource.Format format =
                data.has("format") ? data.child("format").choice(DataSource.Format.class) : DataSource.Format.CSV;
        if (format == DataSource.Format.LIBSVM) {
            data.forbid("does not apply to format = libsvm", "split-by", "columns", "separator", "decimal", "missing");
        }
        if (data.atMostOneOf("file", "files").isEmpty()) {
            throw data.error("data names no file. Give data.files, with a file for each agent, or one data.file.");
        }
        DataSource source = data.has("files")
                ? perFile(data, format)
                : new DataSource(
                        List.of(file(data.child("file"), data, data)),
                        format,
                        sharing(data, networkNodes),
                        excluded(data));
        source.allNames().ifPresent(all -> checkExcluded(data, all));
        digest.add(format)
                .add(
                        source.sharing() instanceof DataSource.ByColumn by
                                ? by.column()
                                : source.agentNames().orElseThrow());
        for (DataFile file : source.files()) {
            digest.add(file.columns()).add(file.skipLines()).add(file.missing().everywhere());
            // A key that is not used adds nothing, so that the digests in stored runs stay valid.
            if (!file.missing().byColumn().isEmpty()) {
                digest.add(file.missing().byColumn());
            }
        }
        if (!source.excluded().isEmpty()) {
            digest.add("exclude").add(new TreeSet<>(source.excluded()));
        }
        return source;
    }

    private static List<String> excluded(Setting data) {
        return data.find("exclude").map(Setting::distinctNames).orElse(List.of());
    }

    private static void checkExcluded(Setting data, List<String> all) {
        List<String> excluded = excluded(data);
        for (String name : excluded) {
            if (!all.contains(name)) {
                throw data.child("exclude")
                        .error("data.exclude names " + Names.quote(name) + ", but there is no such agent."
                                + Names.suggestion(name, all) + "\nThe agents are " + Names.list(all) + ".");
            }
        }
        if (!excluded.isEmpty() && all.size() - excluded.size() < 2) {
            throw data.child("exclude")
                    .error("data.exclude leaves " + (all.size() - excluded.size()) + " of the " + all.size()
                            + " agents, but a job needs two or more.\nExclude fewer. To fit one file alone, give it as"
                            + " data.file with data.agents = 2.");
        }
    }

    private static DataSource.Sharing sharing(Setting data, OptionalInt networkNodes) {
        if (data.atMostOneOf("split-by", "agents").isEmpty()) {
            return new DataSource.InBlocks(
                    networkNodes.orElseThrow(
                            () -> data.error(
                                    "data.file needs a way to share out its rows. Add agents = 4 for blocks of rows, or split-by = COLUMN.")));
        }
        return data.has("agents")
                ? new DataSource.InBlocks(data.child("agents").whole(2, Limits.MAX_AGENTS))
                : new DataSource.ByColumn(data.child("split-by").name());
    }

    private static DataSource perFile(Setting data, DataSource.Format format) {
        data.forbid("is only for one data.file. With data.files, each file is an agent", "split-by", "agents");
        List<Setting> entries = data.child("files").items();
        if (entries.size() < 2) {
            throw data.child("files").mustBe("a list of two or more files. For one, use data.file with data.agents");
        }
        Set<String> names = new LinkedHashSet<>();
        List<DataFile> files = new ArrayList<>();
        for (Setting entry : entries) {
            boolean detailed = entry.isObject();
            DataFile file = detailed
                    ? file(entry.allowing(JobKeys.DATA_FILE).require("path", "\"north.csv\""), entry, data)
                    : file(entry, data, data);
            String name = detailed && entry.has("name") ? entry.child("name").name() : stem(file.path());
            if (!names.add(name)) {
                throw entry.error("two agents would be named " + Names.quote(name)
                        + ". Give each its own name, as in { name = north, path = \"north/rows.csv\" }.");
            }
            files.add(file);
        }
        return new DataSource(List.copyOf(files), format, new DataSource.PerFile(List.copyOf(names)), excluded(data));
    }

    static String stem(Path path) {
        String name = String.valueOf(path.getFileName());
        String unzipped = name.endsWith(".gz") && name.length() > 3 ? name.substring(0, name.length() - 3) : name;
        return unzipped.lastIndexOf('.') > 0 ? unzipped.substring(0, unzipped.lastIndexOf('.')) : unzipped;
    }

    private static DataFile file(Setting path, Setting own, Setting shared) {
        return file(Path.of(path.name()), own, shared);
    }

    /** A file's own settings come before those of the section. */
    static DataFile file(Path path, Setting own, Setting shared) {
        Function<String, Optional<Setting>> find = name -> own.has(name) ? own.find(name) : shared.find(name);
        return new DataFile(
                path,
                find.apply("columns").map(Setting::distinctNames).orElse(List.of()),
                find.apply("skip-lines").map(lines -> lines.whole(0, 100_000)).orElse(0),
                find.apply("separator").map(DataSection::separator).orElse(DataFile.Separator.AUTO),
                find.apply("decimal").map(DataSection::decimal).orElse(DataFile.DecimalMark.AUTO),
                find.apply("missing").map(DataSection::missing).orElse(MissingCodes.NONE));
    }

    /** Cells for every column, a section of cells by column, or a list of both. */
    private static MissingCodes missing(Setting given) {
        MissingCodes codes = MissingCodes.NONE;
        for (Setting item : given.items()) {
            SortedMap<String, List<String>> byColumn = new TreeMap<>();
            if (item.isObject()) {
                item.names().forEach(name -> byColumn.put(name, item.child(name).distinctNames()));
            }
            codes = codes.plus(new MissingCodes(item.isObject() ? List.of() : List.of(item.name()), byColumn));
        }
        return codes;
    }

    private static DataFile.Separator separator(Setting given) {
        for (DataFile.Separator separator : DataFile.Separator.values()) {
            if (String.valueOf(separator.symbol()).equals(given.value().unwrapped())) {
                return separator;
            }
        }
        return given.choice(DataFile.Separator.class);
    }

    private static DataFile.DecimalMark decimal(Setting given) {
        return switch (given.text()) {
            case "." -> DataFile.DecimalMark.POINT;
            case "," -> DataFile.DecimalMark.COMMA;
            default -> given.choice(DataFile.DecimalMark.class);
        };
    }
}
