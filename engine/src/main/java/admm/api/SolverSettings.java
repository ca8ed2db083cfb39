package admm.api;

import admm.internal.core.Words;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Settings;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import java.util.OptionalDouble;

/**
 * The settings in force, with every {@code auto} resolved. Words are those of a job's {@code solver} section.
 *
 * @param method {@code paper} or {@code tuned}
 * @param metric {@code scalar}, {@code diagonal} or {@code full}
 * @param relaxation θ
 * @param pooledShare empty for the paper's method, and for programs
 * @param stop {@code error} or {@code residuals}
 */
public record SolverSettings(
        String method,
        String metric,
        double rho,
        double relaxation,
        OptionalDouble pooledShare,
        double tolerance,
        String stop,
        int maxRounds) {
    static SolverSettings of(Job job, Settings inForce) {
        boolean hasShare = inForce.method() == Method.TUNED && !(job.problem() instanceof ProblemSpec.Programs);
        return new SolverSettings(
                Words.of(inForce.method()),
                Words.of(inForce.metric()),
                inForce.rho(),
                inForce.relaxation(),
                hasShare ? OptionalDouble.of(inForce.pooledShare()) : OptionalDouble.empty(),
                job.solver().tolerance(),
                Words.of(job.solver().stop()),
                job.solver().maxRounds());
    }
}
