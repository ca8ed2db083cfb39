package admm.internal.cli.rate;

import admm.internal.cli.JobOptions;
import admm.internal.coordinator.Words;
import admm.internal.core.rate.Rate;
import admm.internal.core.solver.Analysis;
import admm.internal.core.solver.Rounds;
import admm.internal.engine.Survey;
import admm.internal.engine.records.RateFile;
import admm.internal.job.Job;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Computes the rate α, the best settings and the rounds to expect, offline.")
public final class RateCommand implements Callable<Integer> {
    @Mixin
    JobOptions options = new JobOptions();

    @Override
    public Integer call() {
        Job job = options.read();
        Survey survey = Survey.of(job, options.plugins());
        Analysis analysis = survey.analyse(job.solver());
        Rate rate = analysis.penalties().rate();
        if (rate == null) {
            throw new ArithmeticException("no eigenvalue converged, so there is no α");
        }
        if (options.json()) {
            options.out().print(RateFile.document(job, survey, analysis));
        } else {
            options.out()
                    .println("Settings  " + Words.settings(analysis.penalties().settings()));
            options.out()
                    .println("α = " + Words.rate(rate.alpha()) + ": about "
                            + Rounds.toShrink(1 / job.solver().tolerance(), rate.alpha()) + " rounds");
        }
        return 0;
    }
}
