package admm.internal.coordinator.leg;

import admm.internal.core.linalg.Vectors;
import admm.internal.protocol.Effort;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.event.RoundRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the agents have reported so far: the round, their estimates, their effort and the observed rate. */
public final class RoundHistory {

    private final StepHistory steps = new StepHistory();
    private List<double[]> estimates = List.of();
    private List<double[][]> multipliers = List.of();
    private List<Effort> efforts;
    private int round;
    private double seconds;
    private double objective;
    private List<RoundRecord> latest = List.of();

    /** The rounds of the current leg, which max-rounds may have cut in two. */
    private List<RoundRecord> leg = new ArrayList<>();

    public record State(
            StepHistory.State steps,
            List<double[]> estimates,
            List<double[][]> multipliers,
            List<Effort> efforts,
            int round,
            double seconds,
            double objective,
            List<RoundRecord> leg,
            @Nullable RoundRecord last) {}

    public RoundHistory(int agents) {
        efforts = Collections.nCopies(agents, Effort.NONE);
    }

    /**
     * Adds the reports, in the agents' order.
     *
     * @param size the norm of all estimates together
     * @param predicted NaN for none
     */
    public void add(List<LegReport> reports, double size, boolean errorIsKnown, double predicted, double legSeconds) {
        double[] sums = new double[reports.get(0).norms().length];
        reports.forEach(report -> Vectors.addScaled(sums, 1, report.norms()));
        int count = sums.length / LegReport.NORMS;
        List<RoundRecord> rounds = new ArrayList<>(count);
        for (int at = 0; at < sums.length; at += LegReport.NORMS) {
            double step = Math.sqrt(sums[at + LegReport.STEP]);
            steps.add(step, size);
            objective = sums[at + LegReport.OBJECTIVE];
            seconds += legSeconds / count;
            rounds.add(new RoundRecord(
                    ++round,
                    objective,
                    Math.sqrt(sums[at + LegReport.PRIMAL]),
                    Math.sqrt(sums[at + LegReport.DUAL]),
                    step,
                    errorIsKnown ? Math.sqrt(sums[at + LegReport.ERROR]) : Double.NaN,
                    predicted,
                    steps.rate().orElse(Double.NaN),
                    seconds));
        }
        leg.addAll(rounds);
        estimates = reports.stream().map(LegReport::estimate).toList();
        multipliers = reports.stream()
                .map(LegReport::multipliers)
                .filter(rows -> rows.length > 0)
                .toList();
        List<Effort> before = efforts;
        efforts = reports.stream()
                .map(report -> before.get(report.agent()).plus(report.effort()))
                .toList();
        latest = rounds;
    }

    /** The rounds of the last reports. */
    public List<RoundRecord> latest() {
        return latest;
    }

    public void beginLeg() {
        leg = new ArrayList<>();
    }

    public List<RoundRecord> leg() {
        return List.copyOf(leg);
    }

    /** After a retune, earlier steps say nothing of the rate. */
    public void forgetRate() {
        steps.restart();
    }

    public ObservedRate observed() {
        return steps.observed();
    }

    public List<double[]> estimates() {
        return estimates;
    }

    /** By agent; empty unless they report them. */
    public List<double[][]> multipliers() {
        return multipliers;
    }

    public List<Effort> efforts() {
        return efforts;
    }

    public int round() {
        return round;
    }

    /** Σ f_n(x_n) in the last round. */
    public double objective() {
        return objective;
    }

    public State state() {
        return new State(
                steps.state(),
                estimates,
                multipliers,
                efforts,
                round,
                seconds,
                objective,
                leg(),
                latest.isEmpty() ? null : latest.get(latest.size() - 1));
    }

    public void restore(State state) {
        steps.restore(state.steps());
        estimates = state.estimates();
        multipliers = state.multipliers();
        efforts = state.efforts();
        round = state.round();
        seconds = state.seconds();
        objective = state.objective();
        leg = new ArrayList<>(state.leg());
        latest = Stream.ofNullable(state.last()).toList();
    }
}
