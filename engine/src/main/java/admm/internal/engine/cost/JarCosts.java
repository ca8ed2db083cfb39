package admm.internal.engine.cost;

import admm.internal.engine.pipe.CostChannel;
import admm.internal.job.CostSpec;
import admm.internal.protocol.problem.LocalProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes custom costs from jars. admm.api implements it, and hands it over here so that it need not be public there. */
public interface JarCosts {
    AtomicReference<@Nullable JarCosts> IMPLEMENTATION = new AtomicReference<>();

    Function<CostSpec.Plugin, LocalProblem> in(List<Path> jars, Path jobFile, @Nullable Supplier<CostChannel> process);
}
