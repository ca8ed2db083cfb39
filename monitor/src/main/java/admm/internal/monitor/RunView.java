package admm.internal.monitor;

import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Busy;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunState;
import admm.internal.protocol.event.RunWords;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows a run's events in bounded memory. Its lock is held only to note an event or to copy a few short lists. */
final class RunView implements Consumer<RunEvent> {
    static final int MAX_MARKS = 200;

    /** The pace of the last few seconds tells the time left: the first rounds run before the code is compiled. */
    private static final double PACE_SECONDS = 3;

    private final RunIdentity subject;
    private final RunState state = new RunState();
    private final List<Mark> marks = new ArrayList<>();
    private Curve curve = new Curve();
    private @Nullable Advanced leg;
    private @Nullable Finished finished;
    private List<NodeStatus> nodes = List.of();
    private List<BusyAgent> busy = List.of();
    private double seconds;
    private double secondsPerRound = Double.NaN;

    RunView(RunIdentity subject) {
        this.subject = subject;
    }

    /** Takes over what an earlier process recorded of this run. */
    synchronized void recall(Curve earlier, List<Mark> earlierMarks) {
        curve = earlier;
        earlierMarks.stream()
                .filter(mark -> mark.holdsUnder(subject.maxRounds()))
                .forEach(this::mark);
    }

    @Override
    public synchronized void accept(RunEvent event) {
        state.accept(event);
        if (event instanceof Advanced advanced) {
            advance(advanced);
        } else if (event instanceof Started start) {
            restart(start.round());
        } else if (event instanceof Tuned tuned && tuned.retuned()) {
            mark(new Mark(tuned.round(), Mark.Kind.RETUNE, "Now " + RunWords.settings(tuned.settings()) + "."));
        } else if (event instanceof Warning warning) {
            mark(new Mark(state.round(), Mark.Kind.WARNING, warning.text()));
        } else if (event instanceof Planned plan) {
            plan.problem().warnings().forEach(text -> mark(new Mark(0, Mark.Kind.WARNING, text)));
        } else if (event instanceof NodesChanged changed) {
            note(changed.nodes());
        } else if (event instanceof Busy now) {
            busy = now.agents();
        } else if (event instanceof Finished end) {
            finished = end;
        }
    }

    synchronized int round() {
        return state.round();
    }

    synchronized Picture picture() {
        return new Picture(
                subject,
                state.planned().orElse(null),
                state.tuned().orElse(null),
                leg,
                state.efforts(),
                state.hasStarted(),
                state.round(),
                secondsPerRound,
                curve.points(),
                List.copyOf(marks),
                nodes,
                busy,
                finished);
    }

    private void advance(Advanced advanced) {
        List<RoundRecord> rounds = advanced.rounds();
        rounds.forEach(curve::add);
        double now = rounds.get(rounds.size() - 1).seconds();
        if (leg == null) {
            secondsPerRound = now / state.round();
        } else if (now > seconds) {
            // Speeds are averaged over time. An average of paces would let one short stall set the time left.
            double speed = rounds.size() / (now - seconds);
            double weight = Math.min(1, (now - seconds) / Math.min(PACE_SECONDS, now / 2));
            secondsPerRound = 1 / (weight * speed + (1 - weight) / secondsPerRound);
        }
        seconds = now;
        leg = advanced;
    }

    private void restart(int round) {
        boolean again = round > 0 || state.recoveries() > 0 || !curve.points().isEmpty();
        curve.cutBackTo(round);
        leg = null;
        marks.removeIf(mark -> mark.kind() == Mark.Kind.RETUNE && mark.round() > round);
        if (again) {
            add(new Mark(
                    round,
                    Mark.Kind.RECOVERY,
                    round > 0
                            ? "Went on from the checkpoint of round " + round + "."
                            : "Began again, for want of a checkpoint."));
        }
    }

    private void note(List<NodeStatus> now) {
        for (NodeStatus node : now) {
            NodeStatus before = nodes.stream()
                    .filter(each -> each.name().equals(node.name()))
                    .findFirst()
                    .orElse(null);
            if (node.equals(before) || node.state() == NodeStatus.State.AWAITED) {
                continue;
            }
            if (node.state() != NodeStatus.State.UP) {
                add(new Mark(state.round(), Mark.Kind.NODE, node.detail()));
            } else if (before != null && before.state() != NodeStatus.State.AWAITED) {
                String news = node.restarts() > before.restarts() ? " has restarted." : " is back.";
                add(new Mark(state.round(), Mark.Kind.NODE, "Node " + node.name() + news));
            }
        }
        nodes = now;
    }

    /** A recovery repeats what was told at its checkpoint. */
    private void mark(Mark mark) {
        if (!marks.contains(mark)) {
            add(mark);
        }
    }

    /** Of too many, the first and the last stay. */
    private void add(Mark mark) {
        if (marks.size() == MAX_MARKS) {
            marks.remove(MAX_MARKS / 2);
        }
        marks.add(mark);
    }
}
