package admm.internal.cli;

import admm.internal.cli.common.TextTable;
import admm.internal.cli.study.CoefficientsText;
import admm.internal.cli.study.DescriptionText;
import admm.internal.cli.study.FitText;
import admm.internal.cli.study.PathText;
import admm.internal.cli.study.SiteFitsText;
import admm.internal.core.Words;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteProfile;
import admm.internal.models.study.CrossValidation;
import admm.internal.models.study.Description;
import admm.internal.models.study.SiteFits;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunState;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.event.RunWords;
import admm.internal.protocol.problem.AgreedPrograms;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** What a run prints at its end: the status, the verdict, and the solution or a table like R's summary of a glm. */
final class TerminalSummary {
    private static final int MAX_COORDINATES = 10;
    private static final int MAX_SITES = 20;

    private TerminalSummary() {}

    static String of(RunState state, RunEvent.Finished finished, Path folder) {
        String message = finished.ending().message();
        String body = body(state, finished);
        return body.isEmpty() ? message : "\n" + message + "\nRun folder: " + folder + "\n" + body;
    }

    /** Empty for a run that has no result. */
    static String body(RunState state, RunEvent.Finished finished) {
        RunOutcome outcome = finished.outcome();
        return outcome != null
                ? ofOutcome(state, outcome)
                : state.table(Description.class)
                        .filter(unused -> finished.ending().cause() == Ending.Cause.DESCRIBED)
                        .map(table -> "\n" + DescriptionText.of(table))
                        .orElse("");
    }

    private static String ofOutcome(RunState state, RunOutcome outcome) {
        StringJoiner text = new StringJoiner("\n");
        FitSummary fit = outcome.fit();
        if (state.planned().orElseThrow().problem() instanceof AgreedPrograms programs) {
            return text.add(ProgramsSummary.of(programs, outcome)).toString();
        }
        if (fit == null) {
            return text.add(solution(outcome)).add(RunWords.verdict(outcome)).toString();
        }
        text.add("");
        if (outcome.status() != RunStatus.CONVERGED) {
            text.add("These are the last estimates, not the solution.");
        }
        Planned plan = state.planned().orElseThrow();
        Schema schema = plan.schema().orElseThrow();
        text.add(CoefficientsText.of(fit, schema)).add("");
        text.add(FitText.of(fit, schema.objective().family(), outcome.objective()));
        state.table(CrossValidation.class)
                .ifPresent(path -> text.add("").add(PathText.of(path)).add(""));
        state.table(SiteFits.class)
                .ifPresent(
                        fits -> text.add("").add(SiteFitsText.of(fits, schema)).add(""));
        text.add(rows(plan.layout().network(), plan.sites())).add("");
        return text.add(RunWords.verdict(outcome)).toString();
    }

    private static String solution(RunOutcome outcome) {
        double[] x = outcome.solution();
        return (outcome.status() == RunStatus.CONVERGED ? "Solution: " : "Last estimate: ")
                + Arrays.stream(x)
                        .limit(MAX_COORDINATES)
                        .mapToObj(entry -> Words.format("%.10g", entry))
                        .collect(Collectors.joining(", ", "x = [", x.length > MAX_COORDINATES ? ", …]" : "]"));
    }

    /** Rows used and dropped, in all and by agent, and why they were dropped. */
    static String rows(ClusterNetwork network, List<SiteProfile> profiles) {
        TextTable table = new TextTable("Agent", "Rows used", "Dropped");
        for (int agent = 0; agent < Math.min(MAX_SITES, profiles.size()); agent++) {
            table.row(
                    network.name(agent),
                    String.valueOf(profiles.get(agent).rows()),
                    String.valueOf(profiles.get(agent).dropped()));
        }
        if (profiles.size() > MAX_SITES) {
            table.row("…", "", "");
        }
        table.row(
                "all " + profiles.size(),
                String.valueOf(profiles.stream().mapToLong(SiteProfile::rows).sum()),
                String.valueOf(profiles.stream().mapToLong(SiteProfile::dropped).sum()));
        Dropped.Tally dropped =
                profiles.stream().map(site -> site.losses().byCause()).reduce(Dropped.Tally.NONE, Dropped.Tally::plus);
        return table
                + causes("Dropped rows", dropped)
                + causes("Unused rows of no agent", Dropped.unassigned(profiles));
    }

    private static String causes(String heading, Dropped.Tally tally) {
        return tally.total() == 0 ? "" : "\n" + heading + ": " + tally.describe() + ".";
    }
}
