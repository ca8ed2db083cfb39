package admm.internal.cli.deploy;

import static java.util.Objects.requireNonNull;

import admm.internal.cli.certs.JobCertificates;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.job.ProblemSpec;
import admm.internal.job.ProgramFile;
import admm.internal.job.config.JobReader;
import admm.internal.job.data.DataSplitter;
import admm.internal.job.data.Split;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A folder that holds all that a job needs to run under Docker Compose, and can be moved to another machine.
 *
 * <p>Containers run as a user of their own, so the files mounted in them are readable by all. The folder around them
 * keeps the host's other users out.
 */
final class Project {
    private static final String PROGRAM = "admm";
    private static final String RATE = "rate.json";

    private final Path folder;

    Project(Path folder) throws IOException {
        this.folder = folder.toAbsolutePath().normalize();
        Files.createDirectories(folder);
        allow(folder, "rwx------");
    }

    /** Writes job.conf with copies of its files, one data file for each agent, and returns it as the nodes will read it. */
    Job addJob(Job job, List<NodeSpec> nodes) throws IOException {
        Map<String, Object> section = new HashMap<>();
        nodes.forEach(node -> section.put(node.name(), Services.entry(node)));
        Config config = job.config()
                .withValue("nodes", ConfigValueFactory.fromMap(section))
                .withoutPath("run.insecure");
        JobFiles files = new JobFiles(job);
        if (files.network().isPresent()) {
            Path copy = copy(Path.of(config.getString("network.file")), "network");
            config = config.withValue("network.file", ConfigValueFactory.fromAnyRef(copy.toString()));
        }
        if (job.problem() instanceof ProblemSpec.Fit fit) {
            config = config.withValue("data", addData(fit).root());
        } else if (job.problem() instanceof ProblemSpec.Programs programs) {
            config = config.withValue("programs.files", ConfigValueFactory.fromIterable(addPrograms(programs)));
        } else {
            for (Path file : nodes.stream()
                    .flatMap(node -> node.agents().stream())
                    .flatMap(files::of)
                    .distinct()
                    .toList()) {
                copy(files.locate(file), file, "rw-r--r--");
            }
        }
        ConfigRenderOptions plain =
                ConfigRenderOptions.concise().setFormatted(true).setJson(false);
        Job written = JobReader.read(write("job.conf", config.root().render(plain)), List.of());
        JobCertificates.make(written, folder.resolve("certs/ca"));
        return written;
    }

    /** Each in a folder of its own, since two agents' files may have one name. */
    private List<Map<String, String>> addPrograms(ProblemSpec.Programs programs) throws IOException {
        List<Map<String, String>> entries = new ArrayList<>();
        for (ProgramFile file : programs.files()) {
            entries.add(Map.of(
                    "name",
                    file.name(),
                    "path",
                    copy(file.path(), "data/" + (entries.size() + 1)).toString()));
        }
        return entries;
    }

    private Config addData(ProblemSpec.Fit fit) throws IOException {
        Split split = DataSplitter.split(fit, folder.resolve("data"));
        List<Map<String, String>> entries = new ArrayList<>();
        for (Path file : split.files()) {
            allow(file, "rw-r--r--");
        }
        for (Config entry : split.data().getConfigList("files")) {
            entries.add(Map.of(
                    "name",
                    entry.getString("name"),
                    "path",
                    folder.relativize(Path.of(entry.getString("path"))).toString()));
        }
        return split.data().withValue("files", ConfigValueFactory.fromIterable(entries));
    }

    /** {@code program} is the unpacked package, and {@code rate} the output of {@code admm rate --json}. */
    void addCompose(Job written, Path program, List<Path> jars, Optional<String> rate) throws IOException {
        for (String part : List.of("bin", "lib", "licenses", "examples")) {
            try (Stream<Path> files = Files.walk(program.resolve(part))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    copy(
                            file,
                            Path.of(PROGRAM).resolve(program.relativize(file)),
                            Files.isExecutable(file) ? "rwxr-xr-x" : "rw-r--r--");
                }
            }
        }
        List<Path> plugins = new ArrayList<>();
        for (Path jar : jars) {
            plugins.add(copy(jar, "plugins/" + (plugins.size() + 1)));
        }
        if (rate.isPresent()) {
            write(RATE, rate.get());
        }
        try (InputStream dockerfile = requireNonNull(Project.class.getResourceAsStream("/admm/Dockerfile"))) {
            Files.copy(dockerfile, folder.resolve("Dockerfile"));
        }
        write(".dockerignore", "# No key and no data reaches the image.\n*\n!" + PROGRAM + "\n");
        write(".gitignore", "certs/\ndata/\nruns/\n");
        write(
                "docker-compose.yml",
                new ComposeFile(written, ".", PROGRAM, rate.map(text -> "./" + RATE), plugins).text());
    }

    /** Keeps the name's ending, which tells the format. Returns the copy's relative path. */
    private Path copy(Path source, String subfolder) throws IOException {
        Path copy = Path.of(subfolder, String.valueOf(source.getFileName()).replaceAll("[^\\w.-]", "-"));
        copy(source, copy, "rw-r--r--");
        return copy;
    }

    private void copy(Path source, Path relative, String permissions) throws IOException {
        Path target = folder.resolve(relative);
        Files.createDirectories(target.resolveSibling(""));
        allow(Files.copy(source, target), permissions);
    }

    private Path write(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text, StandardOpenOption.CREATE_NEW);
        allow(file, "rw-r--r--");
        return file;
    }

    private static void allow(Path path, String permissions) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }
}
