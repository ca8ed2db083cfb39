package admm.internal.coordinator;

import admm.internal.core.linalg.Vectors;
import admm.internal.protocol.Effort;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What the agents have reported so far: the round, their estimates, their effort and the observed rate. */
final class Logbook {

    private final StepHistory history = new StepHistory();
    private List<double[]> estimates = List.of();
    private List<Effort> efforts;
    private int round;
    private double seconds;
    private double objective;

    /** The rounds of the current leg, which max-rounds may have cut in two. */
    private List<RoundRecord> leg = new ArrayList<>();

    Logbook(int agents) {
        efforts = Collections.nCopies(agents, Effort.NONE);
    }

    /**
     * Adds the reports, in the agents' order, and returns their rounds.
     *
     * @param size the norm of all estimates together
     * @param predicted NaN for none
     */
    List<RoundRecord> add(
            List<LegReport> reports, double size, boolean errorIsKnown, double predicted, double legSeconds) {
        double[] sums = new double[reports.get(0).norms().length];
        reports.forEach(report -> Vectors.addScaled(sums, 1, report.norms()));
        int count = sums.length / LegReport.NORMS;
        List<RoundRecord> rounds = new ArrayList<>(count);
        for (int at = 0; at < sums.length; at += LegReport.NORMS) {
            double step = Math.sqrt(sums[at + LegReport.STEP]);
            history.add(step, size);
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
                    history.rate().orElse(Double.NaN),
                    seconds));
        }
        leg.addAll(rounds);
        estimates = reports.stream().map(LegReport::estimate).toList();
        List<Effort> before = efforts;
        efforts = reports.stream()
                .map(report -> before.get(report.agent()).plus(report.effort()))
                .toList();
        return rounds;
    }

    void beginLeg() {
        leg = new ArrayList<>();
    }

    List<RoundRecord> leg() {
        return leg;
    }

    boolean hasDiverged() {
        RoundRecord last = leg.get(leg.size() - 1);
        return !Double.isFinite(last.step() + last.primalResidual())
                || !estimates.stream().allMatch(Vectors::isFinite);
    }

    StepHistory history() {
        return history;
    }

    List<double[]> estimates() {
        return estimates;
    }

    List<Effort> efforts() {
        return efforts;
    }

    int round() {
        return round;
    }

    /** Σ f_n(x_n) in the last round. */
    double objective() {
        return objective;
    }

    void write(StateWriter out) {
        history.write(out);
        out.list(estimates, StateWriter::vector)
                .list(
                        efforts,
                        (to, effort) -> to.count(effort.computeNanos())
                                .count(effort.waitNanos())
                                .count(effort.messages())
                                .count(effort.bytes()))
                .integer(round)
                .number(seconds)
                .number(objective)
                .list(
                        leg,
                        (to, each) -> to.integer(each.round())
                                .number(each.objective())
                                .number(each.primalResidual())
                                .number(each.dualResidual())
                                .number(each.step())
                                .number(each.error())
                                .number(each.predictedRate())
                                .number(each.observedRate())
                                .number(each.seconds()));
    }

    void read(StateReader in) {
        history.read(in);
        estimates = in.list(StateReader::vector);
        efforts = in.list(from -> new Effort(from.count(), from.count(), from.count(), from.count()));
        round = in.integer();
        seconds = in.number();
        objective = in.number();
        leg = in.list(from -> new RoundRecord(
                from.integer(),
                from.number(),
                from.number(),
                from.number(),
                from.number(),
                from.number(),
                from.number(),
                from.number(),
                from.number()));
    }
}
