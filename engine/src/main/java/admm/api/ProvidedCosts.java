package admm.api;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Digests;
import admm.internal.engine.cost.Faults;
import admm.internal.engine.pipe.CostChannel;
import admm.internal.job.CostSpec;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the custom costs of a job. Each call makes one agent's, so a node runs no code for the agents of another. */
final class ProvidedCosts implements Function<CostSpec.Plugin, LocalProblem> {
    private final Supplier<Providers> search;
    private final Path jobFile;
    private @Nullable Providers providers;

    private ProvidedCosts(Supplier<Providers> search, Path jobFile) {
        this.search = search;
        this.jobFile = jobFile;
    }

    static Function<CostSpec.Plugin, LocalProblem> in(
            List<Path> jars, Path jobFile, @Nullable Supplier<CostChannel> process) {
        ProvidedCosts inJars = in(jars, jobFile);
        return spec -> process != null && spec.type().equals(ProcessCost.TYPE)
                ? ProcessCost.create(process.get(), new CostParameters(spec, jobFile), spec.agent())
                : inJars.apply(spec);
    }

    private static ProvidedCosts in(List<Path> jars, Path jobFile) {
        if (jars.isEmpty()) {
            return of(List.of(), jobFile);
        }
        Providers found = Providers.in(jars);
        return new ProvidedCosts(() -> found, jobFile);
    }

    /** With no provider given, those on the class path serve. */
    static ProvidedCosts of(List<CostProvider> given, Path jobFile) {
        return new ProvidedCosts(
                () -> given.isEmpty() ? Providers.onClassPath() : new Providers(given, List.of()), jobFile);
    }

    @Override
    public LocalProblem apply(CostSpec.Plugin spec) {
        if (providers == null) {
            providers = search.get();
        }
        CostProvider provider = providers.named(spec.type(), spec.place());
        CostParameters parameters = new CostParameters(spec, jobFile);
        Cost cost = create(provider, parameters);
        parameters.requireAllRead();
        return new LocalCost(
                GuardedCost.of(cost, spec.agent()), Digests.of(providers.digestOf(provider) + parameters.digest()));
    }

    private static Cost create(CostProvider provider, CostParameters parameters) {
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
