package admm.internal.job;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.Topology;
import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;

/**
 * A job file, read and checked. It has opened no data file yet.
 *
 * @param problemDigest of what fixes α apart from the solver section: the costs (or data layout and model) and the
 *     network. No local path.
 * @param digest of everything that fixes a run's iterates: the above, averaging, and the solver section except
 *     max-rounds. No local path, no run section, no nodes section.
 * @param notes what was dropped or guessed on the way, for the log
 * @param config the resolved job with overrides applied and paths absolute, for `deploy` and child JVMs: written out
 *     as HOCON, it reads back as the same job
 */
public record Job(
        Path file,
        ProblemSpec problem,
        Topology topology,
        Averaging averaging,
        SolverOptions solver,
        List<NodeSpec> nodes,
        RunOptions run,
        String problemDigest,
        String digest,
        List<String> notes,
        Config config) {}
