package admm.internal.coordinator.plan;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.DualStart;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Stop;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.OfflineRate;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.Tuner;
import admm.internal.protocol.AgentProfiles;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.ProgramSetup;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.problem.AgreedCosts;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.AgreedPrograms;
import admm.internal.protocol.problem.Trials;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The problem as the coordinator derives it from the agents' profiles.
 *
 * @param origin where the averages start
 * @param analysis null unless the costs are public
 */
public record RunPlan(
        ClusterNetwork network,
        RunSpec spec,
        AgreedProblem problem,
        double[] origin,
        @Nullable Analysis analysis) {
    public static RunPlan of(ClusterNetwork network, RunSpec spec, AgentProfiles agents) {
        SolverOptions options = spec.options();
        AgreedProblem problem = spec.kind().agree(network, options, agents.profiles());
        OfflineRate rate = spec.offlineRate();
        if (rate != null && !rate.dataDigest().equals(agents.digest(problem))) {
            throw new BadInputException(
                    "The --rate file was made for other data, or by a version that read the data differently."
                            + " Make it again with `admm rate --json`.");
        }

        List<ConvexCost> costs = spec.publicCosts();
        Analysis analysis = costs == null || problem.formulation().detail() != Detail.HESSIAN
                ? null
                : problem.analyse(costs, network, options, Budget.ONLINE);
        return new RunPlan(problem.network(network), spec, problem, problem.origin(options), analysis);
    }

    /** With the problem that the trials or a screen have chosen. */
    public RunPlan with(AgreedProblem chosen) {
        return new RunPlan(network, spec, chosen, chosen.origin(options()), null);
    }

    public RunPlan startingAt(AgreedProblem other, double[] point) {
        return new RunPlan(network, spec, other, point, null);
    }

    public RunPlan forTrial(Trials.Trial trial) {
        return new RunPlan(
                network,
                spec.with(trial.options()),
                trial.problem(),
                trial.problem().origin(trial.options()),
                null);
    }

    public SolverOptions options() {
        return spec.options();
    }

    public Formulation formulation() {
        return problem.formulation();
    }

    /** By agent. */
    public IntFunction<ToAgent> setup() {
        if (problem instanceof AgreedPrograms programs) {
            return agent -> new ProgramSetup(programs.sharing()
                    .blocksOf(
                            agent,
                            origin,
                            programs.firstMultipliers(agent, options().start())));
        }
        Long seed = options().start() instanceof Start.Seeded seeded ? seeded.seed() : null;
        Setup setup = new Setup(
                problem,
                origin,
                seed,
                analysis == null ? null : analysis.minimizer(),
                formulation().isHessianFree() || options().stop() == Stop.RESIDUALS);
        return agent -> setup;
    }

    /** Whether the agents are told x*, and so report their true error. */
    public boolean knowsMinimizer() {
        return analysis != null;
    }

    public Tuner tuner() {
        Tuner tuner = new Tuner(network, formulation(), options(), Budget.ONLINE);
        return problem.isTrial() ? tuner.withoutPredictions() : tuner;
    }

    /** Whether the run starts from an earlier solution, and the agents can tell the gradients that hold them there. */
    public boolean startsWarm() {
        return options().start() instanceof Start.Warm && formulation().detail().includes(Detail.GRADIENT);
    }

    /** The multipliers that a run without Hessians starts from, if it was handed some that fit. */
    public Optional<List<double[][]>> startMultipliers() {
        return dualStart()
                .filter(dual -> dual.misfit(network, origin).isEmpty())
                .map(DualStart::multipliers);
    }

    /** Refuses multipliers that the user gave and that cannot be used. An earlier run's are left out with a warning. */
    public void checkStart(Consumer<String> warn) {
        if (options().start() instanceof Start.Warm warm && warm.dual().isGiven()) {
            if (!formulation().isHessianFree()) {
                throw new BadInputException(
                        "Multipliers cannot be given where every cost has a Hessian: they are made from the gradients. Give the point alone.");
            }
            warm.dual().misfit(network, origin).ifPresent(reason -> {
                throw new BadInputException("The given multipliers do not fit: " + reason + ".");
            });
        }
        dualStart()
                .flatMap(dual -> dual.misfit(network, origin))
                .ifPresent(reason ->
                        warn.accept("The earlier run's multipliers do not fit this network, so they are not used: "
                                + reason + "."));
    }

    /** The error that an earlier run found at the start, if this one takes up its multipliers. Infinite otherwise. */
    public double startError() {
        return startMultipliers()
                .flatMap(unused -> dualStart())
                .map(DualStart::error)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<DualStart> dualStart() {
        return options().start() instanceof Start.Warm warm
                        && problem instanceof AgreedCosts
                        && formulation().isHessianFree()
                        && !warm.dual().multipliers().isEmpty()
                ? Optional.of(warm.dual())
                : Optional.empty();
    }

    /** The rate that the run is held against under these penalties. {@code extended} says that coordinates are pinned. */
    public @Nullable Prediction prediction(Penalties penalties, boolean extended) {
        OfflineRate given = spec.offlineRate();
        if (given != null) {
            return new Prediction(given.alpha(), given.certified(), true, extended);
        }
        LinearRate rate = penalties.rate();
        return rate == null ? null : new Prediction(rate.alpha(), rate.certified(), analysis != null, extended);
    }
}
