package admm.internal.coordinator.log;

import admm.internal.core.Words;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.tuning.Rounds;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Checkpointed;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunWords;
import admm.internal.protocol.problem.AgreedPrograms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a run: the problem, the settings, and a fixed-width table of rounds that thins out as the run grows. */
public final class ConvergenceLog implements Consumer<RunEvent> {
    private static final String ROW = "%8s %17s %9s %9s %11s %11s %8s %9s";
    private static final int EVERY_ROUND_UP_TO = 20;
    private static final double LONGEST_SILENCE_SECONDS = 5;
    private static final int MAX_SITES_LISTED = 12;

    private final Logger log;
    private final double tolerance;
    private final Map<String, NodeStatus> nodes = new HashMap<>();
    private @Nullable RoundRecord unprinted;
    private String noRateYet = "no α";
    private boolean introduced;
    private boolean started;
    private boolean headed;
    private double printedSeconds;

    public ConvergenceLog(double tolerance) {
        this(tolerance, false);
    }

    /** A run that is {@code resumed} says where it goes on from, also if that is the start. */
    public ConvergenceLog(double tolerance, boolean resumed) {
        this(tolerance, resumed, LoggerFactory.getLogger("admm.run"));
    }

    /** For one of many runs in a process. */
    public ConvergenceLog(double tolerance, boolean resumed, Logger log) {
        this.log = log;
        this.tolerance = tolerance;
        this.started = resumed;
    }

    @Override
    public void accept(RunEvent event) {
        if (event instanceof Advanced leg) {
            log(leg);
        } else if (event instanceof Planned plan && !introduced) {
            introduced = true;
            log(plan);
        } else if (event instanceof Started start) {
            if (start.round() > 0 || started) {
                log.info(
                        "Going on from {}",
                        start.round() > 0
                                ? "the checkpoint of round " + start.round()
                                : "the start, as there is no checkpoint");
            }
            started = true;
            unprinted = null;
        } else if (event instanceof Tuned tuned) {
            log(tuned);
        } else if (event instanceof RunEvent.Tried tried) {
            log.info("Path      {}", tried.progress());
        } else if (event instanceof RunEvent.Screened screen) {
            log.info("Screen    {}", screen.finding());
        } else if (event instanceof Warning warning) {
            log.warn(Words.printable(warning.text()));
        } else if (event instanceof Checkpointed saved) {
            log.debug("Checkpoint of round {} committed", saved.round());
        } else if (event instanceof NodesChanged changed) {
            log(changed);
        } else if (event instanceof Finished && unprinted != null) {
            print(unprinted, "-");
        }
    }

    private void log(Planned plan) {
        ClusterNetwork network = plan.layout().network();
        if (plan.problem() instanceof AgreedPrograms) {
            noRateYet = "α follows once it is clear which constraints hold";
        }
        log.info("Problem   {} agents, {}", network.agents(), plan.problem().size());
        long heads = IntStream.range(0, network.clusterCount())
                .filter(plan.layout()::hasHead)
                .count();
        log.info(
                "Network   {}; {}",
                Words.printable(network.describe()),
                heads == 0 ? "no heads" : heads + (heads == 1 ? " head" : " heads"));
        plan.problem().description().stream()
                .limit(MAX_SITES_LISTED)
                .forEach(line -> log.info("Model     {}", Words.printable(line)));
        plan.problem().warnings().forEach(line -> log.warn(Words.printable(line)));
    }

    private void log(Tuned tuned) {
        Prediction prediction = tuned.prediction();
        String alpha = prediction == null ? "no α" : RunWords.prediction(prediction);
        if (tuned.retuned()) {
            log.info(
                    "{}  retuned after round {}: {}; {}",
                    " ".repeat(8),
                    tuned.round(),
                    RunWords.settings(tuned.settings()),
                    alpha);
        } else if (!headed) {
            log.info(
                    "Settings  {}, tolerance {}", RunWords.settings(tuned.settings()), Words.format("%.1e", tolerance));
            log.info(
                    "Rate      {}",
                    prediction == null
                            ? noRateYet
                            : alpha + ": about " + Rounds.toShrink(1 / tolerance, prediction.alpha()) + " rounds");
        }
    }

    private void log(Advanced leg) {
        int last = leg.rounds().get(leg.rounds().size() - 1).round();
        for (RoundRecord round : leg.rounds()) {
            unprinted = round;
            if (round.round() % stride(round.round()) == 0
                    || round.seconds() - printedSeconds >= LONGEST_SILENCE_SECONDS) {
                print(
                        round,
                        leg.roundsLeft().isPresent()
                                ? String.valueOf(leg.roundsLeft().getAsLong() + last - round.round())
                                : "-");
            }
        }
    }

    /** Nine lines for each tenfold growth of the run. */
    private static int stride(int round) {
        return round <= EVERY_ROUND_UP_TO ? 1 : (int) Math.pow(10, Math.floor(Math.log10(round)));
    }

    private void print(RoundRecord round, String left) {
        if (!headed) {
            headed = true;
            log.info(Words.format(
                    ROW, "round", "objective", "primal", "dual", "observed", "predicted", "left", "seconds"));
        }
        log.atInfo()
                .addKeyValue("round", round.round())
                .addKeyValue("objective", round.objective())
                .addKeyValue("primal_residual", round.primalResidual())
                .addKeyValue("dual_residual", round.dualResidual())
                .addKeyValue("observed_rate", round.observedRate())
                .addKeyValue("predicted_rate", round.predictedRate())
                .addKeyValue("seconds", round.seconds())
                .log(Words.format(
                        ROW,
                        round.round(),
                        cell("%.10g", round.objective()),
                        cell("%.2e", round.primalResidual()),
                        cell("%.2e", round.dualResidual()),
                        rate(round.observedRate()),
                        rate(round.predictedRate()),
                        left,
                        cell("%.2f", round.seconds())));
        unprinted = null;
        printedSeconds = round.seconds();
    }

    private static String cell(String pattern, double value) {
        return Double.isFinite(value) ? Words.format(pattern, value) : "-";
    }

    private static String rate(double value) {
        return value > 0.9999999 && value < 1
                ? Words.format("1-%.1e", 1 - value)
                : value < 1e3 ? Words.rate(value) : "-";
    }

    private void log(NodesChanged changed) {
        boolean reminder = changed.nodes().stream().allMatch(node -> node.equals(nodes.get(node.name())));
        List<String> awaited = new ArrayList<>();
        boolean first = nodes.isEmpty();
        for (NodeStatus node : changed.nodes()) {
            NodeStatus before = nodes.put(node.name(), node);
            String name = Words.printable(node.name());
            if (node.state() == NodeStatus.State.AWAITED) {
                awaited.add(name);
            } else if (node.state() != NodeStatus.State.UP && (reminder || !node.equals(before))) {
                log.atWarn().addKeyValue("peer", name).log(Words.printable(node.detail()) + " Waiting for it.");
            } else if (before != null && !node.equals(before)) {
                log.info(
                        "Node {} {}",
                        name,
                        node.restarts() > before.restarts()
                                ? "has restarted"
                                : before.state() == NodeStatus.State.AWAY ? "is back" : "has joined");
            }
        }
        if (!awaited.isEmpty() && (first || reminder)) {
            log.info("Waiting for {} to join", String.join(", ", awaited));
        }
    }
}
