package admm.internal.cli;

import admm.internal.cli.common.TextTable;
import admm.internal.core.Words;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.SolutionFiles;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.event.RunWords;
import admm.internal.protocol.problem.AgreedPrograms;
import java.util.List;
import java.util.StringJoiner;

/** What a run of programs prints at its end: the objective, the first shared variables, and where the rest is. */
final class ProgramsSummary {
    private static final int MAX_VARIABLES = 10;

    private ProgramsSummary() {}

    static String of(AgreedPrograms programs, RunOutcome outcome) {
        if (outcome.status() == RunStatus.DIVERGED) {
            return "There is no solution to show.";
        }
        boolean converged = outcome.status() == RunStatus.CONVERGED;
        List<String> names = programs.names();
        TextTable table = new TextTable("Shared variable", converged ? "Value" : "Last estimate");
        for (int place = 0; place < Math.min(MAX_VARIABLES, names.size()); place++) {
            table.row(names.get(place), Words.format("%.8g", outcome.solution()[place]));
        }
        StringJoiner text = new StringJoiner("\n").add("").add(table.toString());
        if (names.size() > MAX_VARIABLES) {
            text.add("… and " + (names.size() - MAX_VARIABLES) + " more, in " + RunFolder.RESULT);
        }
        text.add("")
                .add(Words.format(
                        "%s %.10g",
                        !converged ? "Last objective" : programs.maximises() ? "Maximum" : "Minimum",
                        outcome.objective()));
        text.add("Each agent's variables and prices are in " + SolutionFiles.FOLDER
                + "/AGENT.json, in the run folder of its node.");
        return converged ? text.add(RunWords.verdict(outcome)).toString() : text.toString();
    }
}
