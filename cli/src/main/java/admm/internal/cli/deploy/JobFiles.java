package admm.internal.cli.deploy;

import admm.internal.core.BadInputException;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.job.config.JobReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that a job names, by who needs them. The paths are relative to the job's folder. */
final class JobFiles {
    private final Job job;
    private final Path folder;

    JobFiles(Job job) {
        this.job = job;
        this.folder = job.file().toAbsolutePath().resolveSibling("").normalize();
    }

    Optional<Path> network() {
        return job.config().hasPath("network.file")
                ? Optional.of(folder.relativize(Path.of(job.config().getString("network.file"))))
                : Optional.empty();
    }

    /** A fit must have a file for each agent. */
    Stream<Path> of(String agent) {
        if (job.problem() instanceof ProblemSpec.Fit fit) {
            int place = fit.data().allNames().orElseThrow().indexOf(agent);
            return Stream.of(folder.relativize(fit.data().files().get(place).path()));
        }
        if (job.problem() instanceof ProblemSpec.Programs programs) {
            return Stream.of(folder.relativize(
                    programs.files().get(programs.agentNames().indexOf(agent)).path()));
        }
        return ((ProblemSpec.Explicit) job.problem()).costs().get(Integer.parseInt(agent) - 1)
                        instanceof CostSpec.Plugin cost
                ? of(cost)
                : Stream.empty();
    }

    Path locate(Path relative) {
        return folder.resolve(relative);
    }

    private Stream<Path> of(CostSpec.Plugin cost) {
        Stream<Path> named = named(cost.parameters(), Path.of(""), cost);
        if (!(cost.parameters().get(CostSpec.Plugin.PRIVATE) instanceof String text)) {
            return named;
        }
        Path own = inside(Path.of(text), cost);
        return Stream.concat(named, named(JobReader.readParameters(locate(own)), own.resolveSibling(""), cost));
    }

    /** Only a custom cost knows which of its parameters are files, so every text that names one counts. */
    private Stream<Path> named(Map<String, Object> parameters, Path base, CostSpec.Plugin cost) {
        return texts(parameters)
                .filter(text -> text.indexOf('\0') < 0)
                .map(base::resolve)
                .filter(path -> Files.isRegularFile(locate(path)))
                .map(path -> inside(path, cost));
    }

    private static Path inside(Path given, CostSpec.Plugin cost) {
        Path path = given.normalize();
        if (path.isAbsolute() || path.startsWith("..") || path.toString().contains(":")) {
            throw new BadInputException(
                    cost.place() + ": the file " + given
                            + " cannot be mounted in a container.\nPut it under the job's folder, and give a relative path with no ':'.");
        }
        return path;
    }

    private static Stream<String> texts(Object value) {
        if (value instanceof Map<?, ?> map) {
            return texts(map.values());
        }
        if (value instanceof Collection<?> items) {
            return items.stream().flatMap(JobFiles::texts);
        }
        return value instanceof String text ? Stream.of(text) : Stream.empty();
    }
}
