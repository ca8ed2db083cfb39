package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.request.Requests;
import admm.internal.core.iteration.AveragingStep;
import admm.internal.core.iteration.MirroredRound;
import admm.internal.core.iteration.TreeSum;
import admm.internal.core.tuning.Penalties;
import admm.internal.protocol.ToAgent.Average;
import admm.internal.protocol.ToCoordinator.Iterates;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Traced;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the head's step in a leg's last round, where the agents have left that open. Their reports have then travelled with
 * the round, and whatever they are sent next travels with its average, so the leg's end costs no round trip.
 */
final class LegCloser {
    private static final int ONLY_CLUSTER = 0;

    private final Requests requests;
    private final int traceEvery;
    private final Consumer<RunEvent> events;
    private final AveragingStep step = new AveragingStep();

    /** The penalties whose sum the step holds. */
    private @Nullable Penalties summed;

    LegCloser(Requests requests, int traceEvery, Consumer<RunEvent> events) {
        this.requests = requests;
        this.traceEvery = traceEvery;
        this.events = events;
    }

    /** Gives the reports as the agents would have made them after the round, which ran under these penalties. */
    List<LegReport> close(List<LegReport> reports, int round, Penalties penalties) {
        if (reports.get(0).open() == null) {
            return reports;
        }
        List<MirroredRound> members =
                reports.stream().map(report -> mirror(report, penalties)).toList();
        boolean isNews = !penalties.equals(summed);
        summed = penalties;
        double[][] terms =
                members.stream().map(member -> member.contribution(isNews)).toArray(double[][]::new);
        double[] average = step.apply(members.get(0).open().average(), TreeSum.of(terms));
        requests.tellAgents(new Average(ONLY_CLUSTER, round, average));
        if (traceEvery > 0 && round % traceEvery == 0) {
            events.accept(traced(members, round, average));
        }
        return reports.stream()
                .map(report -> closed(report, members.get(report.agent()), average))
                .toList();
    }

    private static MirroredRound mirror(LegReport report, Penalties penalties) {
        return new MirroredRound(
                requireNonNull(report.open()),
                report.estimate(),
                penalties.of(report.agent()),
                penalties.settings().relaxation());
    }

    private static LegReport closed(LegReport report, MirroredRound member, double[] average) {
        double[] norms = report.norms().clone();
        int last = norms.length - LegReport.NORMS;
        norms[last + LegReport.PRIMAL] = member.primalSquared(average);
        norms[last + LegReport.DUAL] = member.dualSquared(average);
        return new LegReport(
                report.agent(),
                norms,
                report.estimate(),
                report.multipliers().length == 0 ? report.multipliers() : multipliers(member, average),
                report.derivatives(),
                report.figures(),
                report.effort(),
                null);
    }

    private static Traced traced(List<MirroredRound> members, int round, double[] average) {
        return new Traced(IntStream.range(0, members.size())
                .mapToObj(agent -> new Iterates(
                        agent, round, members.get(agent).estimate(), multipliers(members.get(agent), average)))
                .toList());
    }

    private static double[][] multipliers(MirroredRound member, double[] average) {
        return new double[][] {member.multiplierAfter(average)};
    }
}
