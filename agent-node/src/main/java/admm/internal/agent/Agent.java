package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.AgentIterate;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.ProxSolver;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Average;
import admm.internal.protocol.ToAgent.Evaluate;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Partial;
import admm.internal.protocol.ToAgent.RequestProfile;
import admm.internal.protocol.ToAgent.Reset;
import admm.internal.protocol.ToAgent.Restore;
import admm.internal.protocol.ToAgent.Retune;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToAgent.TakeSnapshot;
import admm.internal.protocol.ToCheckpointer.Snapshot;
import admm.internal.protocol.ToCoordinator.AgentProfile;
import admm.internal.protocol.ToCoordinator.Evaluation;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.problem.LocalProblem;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds one private cost and takes its prox steps.
 *
 * <p>Within a leg the agent needs no coordinator: it starts a round as soon as its own clusters have answered the last.
 * At the leg's end it reports its norms and waits, and holds what faster neighbours send in the meantime.
 */
public final class Agent implements Role<ToAgent> {
    private final int index;
    private final Layout layout;
    private final LocalProblem local;
    private final LongSupplier nanoClock;
    private final Exchanges exchanges;
    private @Nullable Task task;
    private @Nullable AgentIterate iterate;
    private @Nullable Leg leg;
    /** The last round that was begun. */
    private int round;

    private boolean penaltyIsNews;

    private record Task(Setup setup, LocalProblem.Bound bound, ProxSolver solver) {}

    private static final class Leg {
        final Grant grant;
        final double[] norms;
        final long startNanos;
        int offset;
        long computeNanos;

        Leg(Grant grant, int rounds, long startNanos) {
            this.grant = grant;
            this.norms = new double[rounds * LegReport.NORMS];
            this.startNanos = startNanos;
        }
    }

    /** The clock only measures effort. It decides nothing. */
    public Agent(int index, Layout layout, LocalProblem local, LongSupplier nanoClock) {
        this.index = index;
        this.layout = layout;
        this.local = local;
        this.nanoClock = nanoClock;
        this.exchanges = new Exchanges(layout, index);
    }

    @Override
    public String title() {
        return "Agent " + layout.network().name(index);
    }

    @Override
    public void receive(ToAgent message, Outbox outbox) {
        if (message instanceof Partial partial) {
            exchanges.receive(partial, iterate);
            proceed(outbox);
        } else if (message instanceof Average average) {
            exchanges.receive(average, iterate());
            proceed(outbox);
        } else if (message instanceof Grant grant) {
            beginLeg(grant, outbox);
        } else if (message instanceof Evaluate request) {
            outbox.toCoordinator(evaluate(request));
        } else if (message instanceof RequestProfile) {
            outbox.toCoordinator(AgentProfile.of(index, local));
        } else if (message instanceof Setup setup) {
            ClusterNetwork network = layout.network();
            task = taskOf(setup, local.bind(setup.problem(), network.name(index), network.agents()));
            outbox.toCoordinator(new Ready(index));
        } else if (message instanceof TakeSnapshot) {
            AgentState state = new AgentState(round, iterate().state());
            outbox.send(layout.agentNodes()[index], new Snapshot(index, state));
        } else if (message instanceof Restore restore) {
            round = restore.state().round();
            iterate = AgentIterate.restore(task().solver(), restore.state().iterate());
            penaltyIsNews = true;
            outbox.toCoordinator(new Ready(index));
        }
    }

    private Task taskOf(Setup setup, LocalProblem.Bound bound) {
        return new Task(
                setup,
                bound,
                bound.cost().proxSolver(setup.problem().formulation().proxOptions(index)));
    }

    private Evaluation evaluate(Evaluate request) {
        ConvexCost cost = task().bound().cost();
        double[] point = request.point();
        double[] statistics = task().bound().statistics().apply(point);
        return new Evaluation(index, cost.value(point), Derivatives.of(cost, point, request.detail()), statistics);
    }

    private void beginLeg(Grant grant, Outbox outbox) {
        Leg next = new Leg(grant, grant.lastRound() - round, nanoClock.getAsLong());
        leg = next;
        Retune retune = grant.retune();
        if (retune != null) {
            if (iterate == null || retune.reset() != null) {
                iterate = freshIterate(retune);
            } else {
                iterate.retune(retune.penalty(), retune.relaxation());
            }
            penaltyIsNews = true;
            next.computeNanos += nanoClock.getAsLong() - next.startNanos;
        }
        beginRound(next, outbox);
        proceed(outbox);
    }

    private AgentIterate freshIterate(Retune retune) {
        Setup setup = task().setup();
        Reset reset = retune.reset();
        double[][] averages = Arrays.stream(exchanges.clusters())
                .mapToObj(cluster -> reset == null ? startOf(cluster, setup) : reset.point())
                .toArray(double[][]::new);
        double[][] multipliers =
                reset == null ? new double[averages.length][setup.origin().length] : reset.multipliers();
        // What the old solver remembers may come from far away.
        task = taskOf(setup, task().bound());
        AgentIterate fresh =
                new AgentIterate(task().solver(), averages, multipliers, retune.penalty(), retune.relaxation());
        if (reset == null && setup.seed() != null) {
            fresh.startWithin(task().bound().cost(), setup.origin());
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

    private void beginRound(Leg current, Outbox outbox) {
        round++;
        long before = nanoClock.getAsLong();
        current.norms[current.offset + LegReport.OBJECTIVE] = iterate().prox();
        current.computeNanos += nanoClock.getAsLong() - before;
        exchanges.begin(round, iterate(), penaltyIsNews, outbox);
        penaltyIsNews = false;
    }

    private void proceed(Outbox outbox) {
        Leg current = leg;
        while (current != null && exchanges.isSettled()) {
            recordNorms(current);
            if (round == current.grant.lastRound()) {
                leg = null;
                outbox.toCoordinator(report(current));
                return;
            }
            beginRound(current, outbox);
        }
    }

    private void recordNorms(Leg current) {
        AgentIterate state = iterate();
        current.norms[current.offset + LegReport.PRIMAL] = state.primalSquared();
        current.norms[current.offset + LegReport.DUAL] = state.dualSquared();
        current.norms[current.offset + LegReport.STEP] = state.stepSquared();
        double[] minimizer = task().setup().minimizer();
        if (minimizer != null) {
            current.norms[current.offset + LegReport.ERROR] = state.squaredDistanceTo(minimizer);
        }
        current.offset += LegReport.NORMS;
    }

    private LegReport report(Leg finished) {
        long roundsEnd = nanoClock.getAsLong();
        double[] estimate = iterate().estimate();
        Detail detail = Vectors.isFinite(estimate) ? finished.grant.detail() : Detail.VALUE;
        Derivatives derivatives =
                Derivatives.of(task().bound().cost(), estimate, detail, task().solver()::refreshHessian);
        Effort effort = exchanges.takeEffort(
                finished.computeNanos + nanoClock.getAsLong() - roundsEnd,
                roundsEnd - finished.startNanos - finished.computeNanos);
        double[][] multipliers = task().setup().reportsMultipliers() ? iterate().multipliers() : new double[0][];
        return new LegReport(index, finished.norms, estimate, multipliers, derivatives, effort);
    }

    private Task task() {
        return requireNonNull(task, "the agent is not set up");
    }

    private AgentIterate iterate() {
        return requireNonNull(iterate, "the agent has had no grant");
    }
}
