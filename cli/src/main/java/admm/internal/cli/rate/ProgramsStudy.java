package admm.internal.cli.rate;

import admm.internal.core.Words;
import admm.internal.core.iteration.Method;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.engine.run.PooledProblem;
import admm.internal.engine.run.ProgramAnalysis;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunWords;
import java.util.StringJoiner;

/** What {@code admm rate} prints for programs. */
final class ProgramsStudy {
    private ProgramsStudy() {}

    static String text(Job job, PooledProblem pooled, ProgramAnalysis analysis) {
        boolean isPaper = analysis.settings().method() == Method.PAPER;
        LinearRate rate = analysis.rate();
        StringJoiner text = new StringJoiner("\n");
        text.add(Words.format(
                "Problem   %,d agents, %s",
                pooled.network().agents(), pooled.problem().size()));
        text.add("Settings  " + RunWords.settings(analysis.settings())
                + (isPaper && rate != null && job.solver().rho().isEmpty()
                        ? " (the best; set solver.rho to it, or run with --rate)"
                        : ""));
        text.add("Rate      "
                + (rate == null ? analysis.reason() : "α = " + Words.rate(rate.alpha()) + RunWords.EXTENDED));
        if (analysis.rounds() != null) {
            text.add(Words.format(
                    isPaper
                            ? "Rounds    about %,d to a tolerance of %.1e, once the active set has settled"
                            : "Rounds    %,d to a tolerance of %.1e, in a run in one place",
                    analysis.rounds(),
                    job.solver().tolerance()));
        }
        return text.toString();
    }
}
