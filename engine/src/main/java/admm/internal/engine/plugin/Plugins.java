package admm.internal.engine.plugin;

import static java.util.Objects.requireNonNull;

import admm.api.CostProvider;
import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.job.CostSpec;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the custom costs of a job. Each call makes one agent's, so a node runs no code for the agents of another. */
public final class Plugins implements Function<CostSpec.Plugin, LocalProblem> {
    private final Supplier<Providers> search;
    private final Path jobFile;
    private @Nullable Providers providers;

    private Plugins(Supplier<Providers> search, Path jobFile) {
        this.search = search;
        this.jobFile = jobFile;
    }

    /** Refuses bad jars at once. With none, the class path is searched only when a job names a custom cost. */
    public static Plugins in(List<Path> jars, Path jobFile) {
        if (jars.isEmpty()) {
            return of(List.of(), jobFile);
        }
        Providers found = Providers.in(jars);
        return new Plugins(() -> found, jobFile);
    }

    /** With no provider given, those on the class path serve. */
    public static Plugins of(List<CostProvider> given, Path jobFile) {
        return new Plugins(() -> given.isEmpty() ? Providers.onClassPath() : new Providers(given, List.of()), jobFile);
    }

    @Override
    public LocalProblem apply(CostSpec.Plugin spec) {
        if (providers == null) {
            providers = search.get();
        }
        CostProvider provider = providers.named(spec.type(), spec.place());
        CostParameters parameters = new CostParameters(spec, jobFile);
        admm.api.Cost cost = create(provider, parameters);
        parameters.requireAllRead();
        return new LocalCost(
                GuardedCost.of(cost, spec.agent()), Digests.of(providers.digestOf(provider) + parameters.digest()));
    }

    private static admm.api.Cost create(CostProvider provider, CostParameters parameters) {
        try {
            return requireNonNull(provider.create(parameters), "create returned null");
        } catch (BadInputException | OutOfMemoryError explained) {
            throw explained;
        } catch (Throwable thrown) {
            boolean refusal = thrown.getClass() == IllegalArgumentException.class && thrown.getMessage() != null;
            throw new BadInputException(
                    parameters.place() + ": "
                            + (refusal
                                    ? thrown.getMessage()
                                    : provider.getClass().getName() + " threw " + Faults.describe(thrown)),
                    thrown);
        }
    }
}
