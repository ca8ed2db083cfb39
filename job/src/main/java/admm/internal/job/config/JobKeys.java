package admm.internal.job.config;

import admm.internal.models.family.Family;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Every key of a job, by section. */
final class JobKeys {
    static final List<String> JOB = List.of("costs", "data", "model", "programs", "network", "solver", "nodes", "run");
    static final List<String> PROGRAMS = List.of("files", "shared");
    static final List<String> PROGRAM_FILE = List.of("name", "path");
    static final List<String> DATA = List.of(
            "files",
            "file",
            "split-by",
            "agents",
            "exclude",
            "format",
            "columns",
            "skip-lines",
            "separator",
            "decimal",
            "missing");
    static final List<String> DIALECT = List.of("columns", "skip-lines", "separator", "decimal", "missing");
    static final List<String> DATA_FILE =
            List.of("name", "path", "columns", "skip-lines", "separator", "decimal", "missing");
    static final List<String> MODEL = Stream.concat(
                    Stream.of(
                            "loss",
                            "formula",
                            "subset",
                            "complete-on",
                            "target",
                            "features",
                            "categorical",
                            "levels",
                            "site-effects",
                            "positive",
                            "negative",
                            "exposure",
                            "offset",
                            "weight",
                            "intercept",
                            "l2",
                            "l1",
                            "standardize",
                            "unpenalised",
                            "std-errors",
                            "cluster-by",
                            "unidentified",
                            "lower",
                            "upper"),
                    Family.parameterKeys().stream())
            .toList();
    static final List<String> NETWORK =
            List.of("type", "clusters", "file", "columns", "radius", "seed", "clustering", "averaging");
    static final List<String> SOLVER = List.of(
            "method",
            "rho",
            "metric",
            "relaxation",
            "pooled-share",
            "tolerance",
            "stop",
            "max-rounds",
            "start",
            "start-point",
            "seed");
    static final List<String> NODE = List.of(
            "address", "bind", "via", "proxy", "coordinator", "agents", "heads", "tls", "min-rows", "min-level-rows");
    static final List<String> RUN =
            List.of("checkpoint-every", "wait-for-node", "insecure", "by-site", "describe-only");

    private JobKeys() {}

    /** A sentence that tells where a misplaced key belongs, with a space before it; empty if nowhere. */
    static String elsewhere(String name) {
        List<String> sections = List.of("data", "model", "programs", "network", "solver", "run");
        List<List<String>> keys = List.of(DATA, MODEL, PROGRAMS, NETWORK, SOLVER, RUN);
        StringJoiner homes = new StringJoiner(" or ", " Did you mean ", "?").setEmptyValue("");
        for (int section = 0; section < sections.size(); section++) {
            if (keys.get(section).contains(name)) {
                homes.add(sections.get(section) + "." + name);
            }
        }
        return homes.toString();
    }
}
