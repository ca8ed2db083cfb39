package admm.internal.monitor;

import admm.internal.core.Words;
import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Planned;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;

/**
 * A run as Prometheus reads it. Each scrape fills a registry of its own from one picture, so that its figures agree and the
 * solve updates no meter. All are gauges, as a recovery takes the round and the efforts back to a checkpoint.
 */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** Beyond this, a series for each agent would burden Prometheus. */
    static final int MAX_AGENTS = 200;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    private Metrics() {}

    static String of(Picture run) {
        Metrics metrics = new Metrics();
        try {
            new JvmMemoryMetrics().bindTo(metrics.registry);
            metrics.addState(run);
            if (run.subject().coordinates()) {
                metrics.addRounds(run);
                metrics.addEfforts(run);
            }
            return metrics.registry.scrape();
        } finally {
            metrics.registry.close();
        }
    }

    private void addState(Picture run) {
        add(
                "status",
                "1 for the run's status",
                1,
                "status",
                RunProgress.of(run).status(),
                "node",
                run.subject().node());
        for (NodeStatus node : run.nodes()) {
            add("node.up", "1 if the node answers", node.state() == NodeStatus.State.UP ? 1 : 0, "node", node.name());
            add("node.restarts", "How often the node has restarted", node.restarts(), "node", node.name());
        }
        for (BusyAgent agent : run.busy()) {
            add(
                    "agent.busy.seconds",
                    "For an agent that is waited for, the time in its current step",
                    agent.stepMillis() / 1e3,
                    "agent",
                    agent.agent(),
                    "node",
                    agent.node());
        }
        for (Mark.Kind kind : Mark.Kind.values()) {
            add(
                    "events",
                    "Events on record, by their kind",
                    (double) run.marks().stream()
                            .filter(mark -> mark.kind() == kind)
                            .count(),
                    "kind",
                    Words.of(kind));
        }
    }

    private void addRounds(Picture run) {
        RunProgress progress = RunProgress.of(run);
        add("round", "Rounds that every agent has reported", run.round());
        add("tolerance", "The error at which the run stops", run.subject().tolerance());
        progress.roundsLeft().ifPresent(rounds -> {
            add("remaining.rounds", "Rounds left, by the predicted rate or to max-rounds", (double) rounds);
            add("ends.at.max.rounds", "1 if max-rounds is predicted to come first", progress.endsAtLimit() ? 1 : 0);
        });
        progress.secondsLeft()
                .ifPresent(
                        seconds -> add("remaining.seconds", "Time for the rounds left, at the present pace", seconds));
        Prediction prediction = run.prediction();
        if (prediction != null) {
            add("predicted.rate", "The predicted rate, alpha", prediction.alpha());
        }
        Advanced leg = run.leg();
        if (leg != null) {
            RoundRecord last = leg.rounds().get(leg.rounds().size() - 1);
            add("error", "The estimated relative error of the worst agent", leg.error());
            add("objective", "The sum of the agents' costs", last.objective());
            add("primal.residual", "The primal residual", last.primalResidual());
            add("dual.residual", "The dual residual", last.dualResidual());
            add("observed.rate", "The rate at which the step shrinks", last.observedRate());
            add("elapsed.seconds", "Time spent on rounds", last.seconds());
        }
    }

    private void addEfforts(Picture run) {
        Effort total = run.efforts().stream().reduce(Effort.NONE, Effort::plus);
        add("messages", "Messages of all rounds", (double) total.messages());
        add("traffic.bytes", "Bytes of all rounds", (double) total.bytes());
        Planned plan = run.planned();
        if (plan == null || run.efforts().size() > MAX_AGENTS) {
            return;
        }
        Layout layout = plan.layout();
        for (int agent = 0; agent < run.efforts().size(); agent++) {
            Effort effort = run.efforts().get(agent);
            String[] tags = {
                "agent", layout.network().name(agent), "node", layout.nodes().get(layout.agentNodes()[agent])
            };
            add("agent.compute.seconds", "Time that the agent has computed", effort.computeNanos() / 1e9, tags);
            add("agent.wait.seconds", "Time that the agent has waited for others", effort.waitNanos() / 1e9, tags);
            add(
                    "agent.traffic.bytes",
                    "Bytes that the agent has sent, or had from heads",
                    (double) effort.bytes(),
                    tags);
        }
    }

    /** A figure that is not known has no series. */
    private void add(String name, String help, double value, String... tags) {
        if (Double.isFinite(value)) {
            Gauge.builder("admm." + name, () -> value)
                    .description(help)
                    .tags(tags)
                    .register(registry);
        }
    }
}
