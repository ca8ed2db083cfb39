package admm.internal.engine.plugin;

import static java.util.Objects.requireNonNull;

import admm.api.Problem;
import admm.internal.engine.cost.JarCosts;
import admm.internal.engine.pipe.CostChannel;
import admm.internal.job.CostSpec;
import admm.internal.protocol.problem.LocalProblem;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The command line's way to the costs of plugins, which are made as for a program that calls admm.api. */
public final class Plugins {
    private Plugins() {}

    /** Refuses bad jars at once. With none, the class path is searched only when a job names a custom cost. */
    public static Function<CostSpec.Plugin, LocalProblem> in(List<Path> jars, Path jobFile) {
        return in(jars, jobFile, null);
    }

    /** {@code process} is asked for each cost of the type process, and for no other. */
    public static Function<CostSpec.Plugin, LocalProblem> in(
            List<Path> jars, Path jobFile, @Nullable Supplier<CostChannel> process) {
        try {
            MethodHandles.lookup().ensureInitialized(Problem.class);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
        return requireNonNull(JarCosts.IMPLEMENTATION.get()).in(jars, jobFile, process);
    }
}
