package admm.internal.engine.run;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.tuning.Analysis;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LocalProblems;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.protocol.AgentProfiles;
import admm.internal.protocol.ToCoordinator.AgentProfile;
import admm.internal.protocol.event.RunWords;
import admm.internal.protocol.problem.AgreedFit;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.AgreedSubset;
import admm.internal.protocol.problem.CostSource;
import admm.internal.protocol.problem.Inquiry;
import admm.internal.protocol.problem.LocalProblem;
import admm.internal.protocol.problem.ProblemKind;
import admm.internal.protocol.problem.Screen;
import admm.internal.protocol.problem.SettledCosts;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A job with all its data in one place, as the offline commands see it. No actor is involved. */
public record PooledProblem(ClusterNetwork network, LocalProblems locals, AgentProfiles agents, AgreedProblem problem) {
    public static PooledProblem of(Job job, Function<CostSpec.Plugin, LocalProblem> plugins) {
        return of(job, LocalProblems.read(job, Deployment.oneJvm(), plugins));
    }

    public static PooledProblem of(Job job, LocalProblems locals) {
        ClusterNetwork network = job.topology().connect(locals.names());
        ProblemKind kind = Assignment.kindOf(job);
        AgentProfiles first = profiles(network, locals, List.of());
        List<Inquiry> inquiries = kind.inquiries(network, first.profiles());
        AgentProfiles agents = inquiries.isEmpty() ? first : profiles(network, locals, inquiries);
        AgreedProblem problem = kind.agree(network, job.solver(), agents.profiles());
        return new PooledProblem(problem.network(network), locals, agents, problem);
    }

    private static AgentProfiles profiles(ClusterNetwork network, LocalProblems locals, List<Inquiry> inquiries) {
        return new AgentProfiles(IntStream.range(0, network.agents())
                .mapToObj(agent -> AgentProfile.of(
                        agent, locals.of(network.name(agent)), inquiries.isEmpty() ? null : inquiries.get(agent)))
                .toList());
    }

    public Formulation formulation() {
        return problem.formulation();
    }

    public List<ConvexCost> costs() {
        return bounds().stream().map(CostSource.Bound::cost).toList();
    }

    private List<CostSource.Bound> bounds() {
        return network.names().stream()
                .map(name -> ((CostSource) locals.of(name)).bind(problem, name, network.agents()))
                .toList();
    }

    /** Refuses a problem for which the theorem gives no α. */
    public Analysis analyse(SolverOptions options) {
        if (problem instanceof AgreedFit fit
                && Double.isInfinite(fit.schema().objective().l1())) {
            throw new BadInputException(
                    "There is no α for this job before a run has chosen model.l1.\nGive it as a number, as in --set model.l1=5.");
        }
        if (options.method() == Method.NEWTON) {
            throw new BadInputException(
                    RunWords.NEWTON_HAS_NO_RATE + "\nFor the α of ADMM, add --set solver.method=tuned.");
        }
        return screened(options).analyseAsItIs(options);
    }

    /** With the problem on which the rounds of a run would take place. */
    private PooledProblem screened(SolverOptions options) {
        Screen screen = problem.screen(network, options).orElse(null);
        if (screen == null) {
            return this;
        }
        for (Optional<Screen.Probe> probe = screen.next(); probe.isPresent(); probe = screen.next()) {
            AgreedSubset subset = probe.get().problem();
            screen.take(new SettledCosts(subset, with(subset).bounds(), subset.amendment())
                    .evaluate(probe.get().point()));
        }
        return with(screen.chosen());
    }

    private PooledProblem with(AgreedProblem other) {
        return new PooledProblem(network, locals, agents, other);
    }

    private Analysis analyseAsItIs(SolverOptions options) {
        if (formulation().detail() != Detail.HESSIAN) {
            throw new BadInputException("There is no α for this job: it needs every agent's full Hessian, and "
                    + (formulation().detail() == Detail.DIAGONAL
                            ? formulation().dimension() + " coefficients on this network are too many for that."
                            : "a cost has none, or too large a one.")
                    + "\n`admm run` solves it all the same, and reports the observed rate.");
        }
        return problem.analyse(
                SettledCosts.settled(problem, bounds(), options).costs(), network, options, Budget.OFFLINE);
    }
}
