package admm.internal.monitor;

import admm.internal.core.Words;
import admm.internal.models.schema.SiteProfile;
import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Layout;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Busy;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.Verdict;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warns, while a run goes on, of a rate that stays slower than α and of an agent that makes the others wait. */
final class Diagnosis implements Consumer<RunEvent> {
    /** In ln α: the run needs over 1.4 times the predicted rounds. */
    private static final double SLOW = 0.7;

    /** Until α has had the rounds to shrink the error by e⁶, transients and oscillations can pass for any rate. */
    private static final double SETTLED = 6;

    /** Compute times are wall times on shared cores, so a short span says nothing about an agent. */
    private static final double SPAN_SECONDS = 5;

    private static final double SHARE_OF_SPAN = 0.5;
    private static final double TIMES_THE_OTHERS = 4;

    /** A step is stuck after this many seconds, and this many usual rounds. The first steps also prepare the data. */
    private static final double STUCK = 5;

    private static final double STUCK_AT_FIRST_SECONDS = 20;
    private static final int MAX_AGENTS_NAMED = 10;

    /** {@code agent} is the one to blame, if any. */
    record Finding(String text, @Nullable String agent) {}

    private final Consumer<Finding> findings;
    private final Set<String> named = new HashSet<>();
    private Map<String, Long> stuckMillis = Map.of();
    private @Nullable Planned plan;
    private @Nullable Advanced spanStart;
    private boolean distributed;
    private double secondsPerRound = Double.NaN;
    private int slowSince;
    private boolean toldSlow;

    Diagnosis(Consumer<Finding> findings) {
        this.findings = findings;
    }

    @Override
    public void accept(RunEvent event) {
        if (event instanceof Advanced leg) {
            RoundRecord last = lastOf(leg);
            secondsPerRound = last.seconds() / last.round();
            checkRate(last, leg.usableRounds());
            checkEfforts(leg);
        } else if (event instanceof Busy busy) {
            checkSteps(busy.agents());
        } else if (event instanceof Planned planned) {
            plan = planned;
        } else if (event instanceof NodesChanged changed) {
            distributed = true;
            // The time of a node's absence would count as the compute time of whichever agent it froze.
            if (changed.nodes().stream().anyMatch(node -> node.state() != NodeStatus.State.UP)) {
                spanStart = null;
            }
        } else if (event instanceof Started) {
            spanStart = null;
            slowSince = 0;
        }
    }

    private void checkRate(RoundRecord last, int usableRounds) {
        double predicted = -Math.log(last.predictedRate());
        double speed = -Math.log(last.observedRate()) / predicted;
        if (!(usableRounds >= Verdict.LEAST_ROUNDS && usableRounds * predicted >= SETTLED && speed < SLOW)) {
            slowSince = 0;
        } else if (slowSince == 0) {
            slowSince = usableRounds;
        } else if (!toldSlow && usableRounds >= slowSince + Math.max(Verdict.LEAST_ROUNDS, slowSince / 2)) {
            toldSlow = true;
            String cost = speed > 0.01
                    ? Words.format("the run needs about %.1f times the predicted rounds", 1 / speed)
                    : "the run makes no progress";
            findings.accept(new Finding(
                    Words.format(
                            "The observed rate, %s, has been slower than α = %s for %,d rounds: at this pace %s."
                                    + " α holds near the solution, so the estimates may still be far from it.",
                            Words.rate(last.observedRate()),
                            Words.rate(last.predictedRate()),
                            usableRounds - slowSince,
                            cost),
                    null));
        }
    }

    private void checkEfforts(Advanced leg) {
        Advanced start = spanStart;
        double span = start == null ? 0 : lastOf(leg).seconds() - lastOf(start).seconds();
        if (start == null || span >= SPAN_SECONDS) {
            spanStart = leg;
        }
        if (start == null || span < SPAN_SECONDS || plan == null) {
            return;
        }
        double[] spent = new double[leg.efforts().size()];
        int slowest = 0;
        for (int agent = 0; agent < spent.length; agent++) {
            spent[agent] = (leg.efforts().get(agent).computeNanos()
                            - start.efforts().get(agent).computeNanos())
                    / 1e9;
            slowest = spent[agent] > spent[slowest] ? agent : slowest;
        }
        double most = spent[slowest];
        Arrays.sort(spent);
        double usual = spent[(spent.length - 1) / 2];
        Layout layout = plan.layout();
        String name = layout.network().name(slowest);
        if (most >= SHARE_OF_SPAN * span
                && most >= TIMES_THE_OTHERS * usual
                && named.size() < MAX_AGENTS_NAMED
                && named.add(name)) {
            findings.accept(new Finding(
                    Words.format(
                            "Agent %s%s makes the others wait: it computed for %.1f of the last %.1f s, and the median agent for %.1f.%s",
                            name,
                            distributed ? " on node " + layout.nodes().get(layout.agentNodes()[slowest]) : "",
                            most,
                            span,
                            usual,
                            rowsOf(slowest, plan.sites())),
                    name));
        }
    }

    private static String rowsOf(int agent, List<SiteProfile> profiles) {
        return profiles.isEmpty()
                ? ""
                : Words.format(
                        " It holds %,d of %,d rows.",
                        profiles.get(agent).rows(),
                        profiles.stream().mapToLong(SiteProfile::rows).sum());
    }

    /** Tells of a stuck step again each time that it has lasted four times as long. */
    private void checkSteps(List<BusyAgent> agents) {
        double patience = Double.isNaN(secondsPerRound) ? STUCK_AT_FIRST_SECONDS : STUCK * Math.max(1, secondsPerRound);
        Map<String, Long> told = new HashMap<>();
        for (BusyAgent agent : agents) {
            long before = stuckMillis.getOrDefault(agent.agent(), 0L);
            long last = agent.stepMillis() < before ? 0 : before;
            boolean due = agent.stepMillis() >= Math.max(1000 * patience, 4.0 * last);
            told.put(agent.agent(), due ? agent.stepMillis() : last);
            if (due) {
                findings.accept(new Finding(
                        "Agent " + RunProgress.nameOf(agent, distributed) + " has been in one step for "
                                + agent.stepMillis() / 1000 + " s, and the run waits for it.",
                        agent.agent()));
            }
        }
        stuckMillis = told;
    }

    private static RoundRecord lastOf(Advanced leg) {
        return leg.rounds().get(leg.rounds().size() - 1);
    }
}
