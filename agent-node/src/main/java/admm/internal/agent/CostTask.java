package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.AgentIterate;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.OpenRound;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ProxSolver;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Layout;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Amend;
import admm.internal.protocol.ToAgent.Evaluate;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToAgent.RequestEvidence;
import admm.internal.protocol.ToAgent.Reset;
import admm.internal.protocol.ToAgent.Retune;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Evaluation;
import admm.internal.protocol.ToCoordinator.EvidenceReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.problem.CostSource;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** For a cost of all the unknowns, on the job's network. */
final class CostTask implements Task {
    private final int agent;
    private final Setup setup;

    private final int[] clusters;
    private final Exchanges exchanges;
    private final boolean leavesLastRoundOpen;

    private CostSource.Bound bound;
    private ProxSolver solver;
    private @Nullable AgentIterate iterate;
    private boolean penaltyIsNews;

    CostTask(int agent, Layout layout, CostSource source, Setup setup, Exchanges exchanges) {
        ClusterNetwork network = layout.network();
        this.agent = agent;
        this.setup = setup;
        this.bound = source.bind(setup.problem(), network.name(agent), network.agents());
        this.clusters = network.clustersOf(agent);
        this.exchanges = exchanges;
        this.leavesLastRoundOpen = layout.coordinatorClosesLegs();
        this.solver = bound.cost().proxSolver(setup.problem().formulation().proxOptions(agent));
    }

    @Override
    public Exchanges exchanges() {
        return exchanges;
    }

    @Override
    public @Nullable AgentIterate iterate() {
        return iterate;
    }

    @Override
    public void follow(Orders orders, int nextRound) {
        Retune retune = (Retune) orders;
        if (iterate == null || retune.reset() != null) {
            iterate = freshIterate(retune);
        } else {
            iterate.retune(retune.penalty(), retune.relaxation());
        }
        penaltyIsNews = true;
    }

    private AgentIterate freshIterate(Retune retune) {
        Reset reset = retune.reset();
        double[][] averages = Arrays.stream(clusters)
                .mapToObj(cluster -> reset == null ? startOf(cluster, setup) : reset.point())
                .toArray(double[][]::new);
        double[][] multipliers =
                reset == null ? new double[averages.length][setup.origin().length] : reset.multipliers();
        // What the old solver remembers may come from far away.
        solver = bound.cost().proxSolver(setup.problem().formulation().proxOptions(agent));
        AgentIterate fresh = new AgentIterate(solver, averages, multipliers, retune.penalty(), retune.relaxation());
        if (reset == null && setup.seed() != null) {
            fresh.startWithin(bound.cost(), setup.origin());
        }
        return fresh;
    }

    /** Depends on the seed and the cluster alone: members that started from unequal copies would settle on a wrong answer. */
    private static double[] startOf(int cluster, Setup setup) {
        Long seed = setup.seed();
        if (seed == null) {
            return setup.origin();
        }
        // Random's sequence is specified, and so the same on every JVM; SplittableRandom spreads near seeds apart.
        Random random = new Random(new SplittableRandom(seed * 1_000_003 + cluster).nextLong());
        return Arrays.stream(setup.origin())
                .map(entry -> setup.problem().scatter(entry, random.nextGaussian()))
                .toArray();
    }

    @Override
    public boolean takePenaltyNews() {
        boolean isNews = penaltyIsNews;
        penaltyIsNews = false;
        return isNews;
    }

    @Override
    public @Nullable OpenRound openRound() {
        return leavesLastRoundOpen ? requireNonNull(iterate).openRound() : null;
    }

    @Override
    public double squaredError() {
        double[] minimizer = setup.minimizer();
        return minimizer == null ? 0 : requireNonNull(iterate).squaredDistanceTo(minimizer);
    }

    @Override
    public double[][] multipliers() {
        return requireNonNull(iterate).multipliers();
    }

    @Override
    public Position position(Detail detail) {
        AgentIterate now = requireNonNull(iterate);
        double[] estimate = now.estimate();
        Derivatives derivatives = Derivatives.of(
                bound.cost(), estimate, Vectors.isFinite(estimate) ? detail : Detail.VALUE, solver::refreshHessian);
        return new Position(
                estimate, setup.reportsMultipliers() ? now.multipliers() : new double[0][], derivatives, null);
    }

    @Override
    public ToCoordinator answer(ToAgent message) {
        if (message instanceof Amend amend) {
            amend(amend.amendment());
            return new Ready(agent);
        } else if (message instanceof RequestEvidence request) {
            return new EvidenceReport(agent, bound.evidence(request.solution()));
        }
        Evaluate request = (Evaluate) message;
        double[] point = request.point();
        double[] statistics = bound.statistics(point);
        return new Evaluation(
                agent, bound.cost().value(point), Derivatives.of(bound.cost(), point, request.detail()), statistics);
    }

    /** The solver's caches are functions of the points that it remembers, so they are made anew for the new cost. */
    private void amend(Amendment amendment) {
        bound = bound.amended(amendment);
        solver = bound.cost().proxSolver(setup.problem().formulation().proxOptions(agent));
        if (iterate != null) {
            iterate = AgentIterate.restore(solver, iterate.state());
        }
    }

    @Override
    public AgentState state(int round) {
        return new AgentState.OfCost(round, requireNonNull(iterate).state());
    }

    @Override
    public void restore(AgentState state) {
        iterate = AgentIterate.restore(solver, ((AgentState.OfCost) state).iterate());
        penaltyIsNews = true;
    }
}
