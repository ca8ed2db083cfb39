package admm.internal.monitor;

import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * How far a run is, and who holds it up.
 *
 * @param status starting, running, waiting (for a node), or how the run ended
 * @param roundsLeft by α, or by the observed rate where there is none; never beyond max-rounds
 * @param endsAtLimit whether max-rounds comes first, so that what is left leads to that and not to convergence
 * @param waitingFor a phrase for each node or agent, such as "node east (does not answer)"
 */
public record RunProgress(
        String status,
        boolean over,
        int round,
        OptionalLong roundsLeft,
        OptionalDouble secondsLeft,
        boolean endsAtLimit,
        List<String> waitingFor) {
    static final String STARTING = "starting";
    static final String RUNNING = "running";
    public static final String WAITING = "waiting";

    private static final long NOTABLE_STEP_MILLIS = 2_000;

    static RunProgress of(Picture run) {
        Finished finished = run.finished();
        if (finished != null) {
            return new RunProgress(
                    Words.of(finished.status()),
                    true,
                    run.round(),
                    OptionalLong.empty(),
                    OptionalDouble.empty(),
                    false,
                    List.of());
        }
        List<String> waitingFor = new ArrayList<>();
        for (NodeStatus node : run.nodes()) {
            if (node.state() != NodeStatus.State.UP) {
                waitingFor.add("node " + node.name() + " (" + Words.of(node.state()) + ")");
            }
        }
        boolean whole = waitingFor.isEmpty();
        run.busy().stream()
                .sorted(Comparator.comparingLong(BusyAgent::stepMillis).reversed())
                .forEach(agent ->
                        waitingFor.add("agent " + nameOf(agent, !run.nodes().isEmpty())
                                + (agent.stepMillis() < NOTABLE_STEP_MILLIS
                                        ? " (computing)"
                                        : " (" + agent.stepMillis() / 1000 + " s in one step)")));
        boolean underway =
                run.subject().coordinates() ? run.started() : !run.nodes().isEmpty();
        Advanced leg = run.leg();
        OptionalLong needed = leg == null ? OptionalLong.empty() : leg.roundsLeft();
        long allowed = Math.max(0, run.subject().maxRounds() - run.round());
        OptionalLong rounds =
                needed.isEmpty() ? needed : OptionalLong.of(Math.max(0, Math.min(needed.getAsLong(), allowed)));
        OptionalDouble seconds = whole && rounds.isPresent() && Double.isFinite(run.secondsPerRound())
                ? OptionalDouble.of(rounds.getAsLong() * run.secondsPerRound())
                : OptionalDouble.empty();
        return new RunProgress(
                !whole ? WAITING : underway ? RUNNING : STARTING,
                false,
                run.round(),
                rounds,
                seconds,
                needed.orElse(0) > allowed,
                waitingFor);
    }

    static String nameOf(BusyAgent agent, boolean withNode) {
        return agent.agent() + (withNode ? " on node " + agent.node() : "");
    }

    /** From 0 to 1, where the rounds left are known. */
    public OptionalDouble share() {
        return roundsLeft.isEmpty() || round == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(round / (double) (round + roundsLeft.getAsLong()));
    }

    public Json toJson() {
        return new Json()
                .put("status", status)
                .put("round", round)
                .put("rounds_left", roundsLeft.isPresent() ? roundsLeft.getAsLong() : null)
                .put("seconds_left", secondsLeft)
                .put("ends_at_max_rounds", endsAtLimit)
                .put("waiting_for", waitingFor);
    }
}
