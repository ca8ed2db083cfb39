package admm.internal.agent;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Iterate;
import admm.internal.core.iteration.OpenRound;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Average;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToAgent.Partial;
import admm.internal.protocol.ToAgent.ProgramSetup;
import admm.internal.protocol.ToAgent.RequestProfile;
import admm.internal.protocol.ToAgent.Restore;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToAgent.TakeSnapshot;
import admm.internal.protocol.ToAgent.Trace;
import admm.internal.protocol.ToCheckpointer.Snapshot;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.AgentProfile;
import admm.internal.protocol.ToCoordinator.Iterates;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.problem.CostSource;
import admm.internal.protocol.problem.LocalProblem;
import admm.internal.protocol.problem.LocalProgram;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds one private cost or program, and takes its prox steps.
 *
 * <p>Within a leg the agent needs no coordinator: it starts a round as soon as its own clusters have answered the last.
 * At the leg's end it reports its norms and waits, and holds what faster neighbours send in the meantime. On a
 * centralized network that report takes the place of the last contribution, and the coordinator answers for the head.
 */
public final class Agent implements Role<ToAgent> {
    private final int index;
    private final Layout layout;
    private final LocalProblem local;
    private final LongSupplier nanoClock;

    private @Nullable Task task;

    private @Nullable GrantedLeg leg;
    /** The last round that was begun. */
    private int round;

    /** 0 unless the run is traced. */
    private int traceEvery;

    /** The request comes by way of the node, and so could overtake the average that closes the leg. */
    private boolean snapshotIsDue;

    private static final class GrantedLeg {
        final Grant grant;
        final double[] norms;
        final long startNanos;
        int offset;
        long computeNanos;

        GrantedLeg(Grant grant, int rounds, long startNanos) {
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
    }

    @Override
    public String title() {
        return "Agent " + layout.network().name(index);
    }

    @Override
    public void receive(ToAgent message, Outbox outbox) {
        if (message instanceof Partial partial) {
            task().exchanges().receive(partial, task().iterate());
            proceed(outbox);
        } else if (message instanceof Average average) {
            task().exchanges().receive(average, iterate());
            proceed(outbox);
            sendSnapshotIfDue(outbox);
        } else if (message instanceof Grant grant) {
            beginLeg(grant, outbox);
        } else if (message instanceof Trace trace) {
            traceEvery = trace.every();
        } else if (message instanceof TakeSnapshot) {
            snapshotIsDue = true;
            sendSnapshotIfDue(outbox);
        } else {
            outbox.toCoordinator(answer(message));
        }
    }

    private void sendSnapshotIfDue(Outbox outbox) {
        if (snapshotIsDue && task().exchanges().isSettled()) {
            snapshotIsDue = false;
            outbox.send(layout.agentNodes()[index], new Snapshot(index, task().state(round)));
        }
    }

    private ToCoordinator answer(ToAgent message) {
        if (message instanceof RequestProfile request) {
            return AgentProfile.of(index, local, request.inquiry());
        } else if (message instanceof Setup setup) {
            round = 0;
            task = layout.averaging() == Averaging.COORDINATOR
                    ? new NewtonTask(index, layout, (CostSource) local, setup)
                    : new CostTask(index, layout, (CostSource) local, setup, Exchanges.onNetwork(index, layout));
        } else if (message instanceof ProgramSetup setup) {
            task = new ProgramTask(index, layout, (LocalProgram) local, setup.blocks());
        } else if (message instanceof Restore restore) {
            round = restore.state().round();
            task().restore(restore.state());
        } else {
            return task().answer(message);
        }
        return new Ready(index);
    }

    private void beginLeg(Grant grant, Outbox outbox) {
        GrantedLeg next = new GrantedLeg(grant, grant.lastRound() - round, nanoClock.getAsLong());
        leg = next;
        Orders orders = grant.orders();
        if (orders != null) {
            task().follow(orders, round + 1);
            next.computeNanos += nanoClock.getAsLong() - next.startNanos;
        }
        beginRound(next, outbox);
        proceed(outbox);
    }

    private void beginRound(GrantedLeg current, Outbox outbox) {
        round++;
        long before = nanoClock.getAsLong();
        current.norms[current.offset + LegReport.OBJECTIVE] = iterate().prox();
        current.computeNanos += nanoClock.getAsLong() - before;
        OpenRound open = round == current.grant.lastRound() ? task().openRound() : null;
        if (open == null) {
            task().exchanges().begin(round, iterate(), task().takePenaltyNews(), outbox);
        } else {
            task().exchanges().leaveToCoordinator(open);
            recordStep(current);
            endLeg(current, open, outbox);
        }
    }

    private void proceed(Outbox outbox) {
        GrantedLeg current = leg;
        while (current != null && task().exchanges().isSettled()) {
            recordResiduals(current);
            recordStep(current);
            current.offset += LegReport.NORMS;
            if (traceEvery > 0 && round % traceEvery == 0) {
                outbox.toCoordinator(new Iterates(index, round, iterate().estimate(), task().multipliers()));
            }
            if (round == current.grant.lastRound()) {
                endLeg(current, null, outbox);
                return;
            }
            beginRound(current, outbox);
        }
    }

    private void recordResiduals(GrantedLeg current) {
        Iterate state = iterate();
        current.norms[current.offset + LegReport.PRIMAL] = state.primalSquared();
        current.norms[current.offset + LegReport.DUAL] = state.dualSquared();
    }

    private void recordStep(GrantedLeg current) {
        current.norms[current.offset + LegReport.STEP] = iterate().stepSquared();
        current.norms[current.offset + LegReport.ERROR] = task().squaredError();
    }

    private void endLeg(GrantedLeg finished, @Nullable OpenRound open, Outbox outbox) {
        leg = null;
        long roundsEnd = nanoClock.getAsLong();
        Task.Position position = task().position(finished.grant.detail());
        Effort effort = task().exchanges()
                .takeEffort(
                        finished.computeNanos + nanoClock.getAsLong() - roundsEnd,
                        roundsEnd - finished.startNanos - finished.computeNanos);
        outbox.toCoordinator(new LegReport(
                index,
                finished.norms,
                position.estimate(),
                position.multipliers(),
                position.derivatives(),
                position.figures(),
                effort,
                open));
    }

    private Task task() {
        return requireNonNull(task, "the agent is not set up");
    }

    private Iterate iterate() {
        return requireNonNull(task().iterate(), "the agent has had no grant");
    }
}
