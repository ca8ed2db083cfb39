package admm.internal.job.service;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a site demands of a job.
 *
 * @param minCell the fewest rows behind a level, class, flag, product of them, or side of a subset
 * @param maxParameterShare unknowns over rows
 * @param maxEvaluations a job's rounds and other answers that come from the rows
 * @param minDifference the rows by which a job's usable rows must differ from an earlier job's, if at all
 * @param analysts null for all
 */
public record SitePolicy(
        int minRows,
        int minCell,
        double maxParameterShare,
        int maxEvaluations,
        int minDifference,
        @Nullable List<String> analysts) {
    public static final SitePolicy DEFAULT = new SitePolicy(10, 3, 0.33, 500, 0, null);
}
