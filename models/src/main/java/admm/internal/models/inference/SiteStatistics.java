package admm.internal.models.inference;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.models.cost.ModelCost;
import admm.internal.models.family.SiteLoss;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** What a site adds to each evaluation of its cost. The solver passes it on as plain numbers, the deviance first. */
public final class SiteStatistics {
    private static final int MIXED = 3;

    private SiteStatistics() {}

    public static double[] of(ModelCost cost, double[] x) {
        DoubleStream slopes = cost.loss().nuisanceSlopes(x).stream()
                .flatMapToDouble(each ->
                        DoubleStream.concat(DoubleStream.of(each.first(), each.second()), Arrays.stream(each.mixed())));
        return DoubleStream.concat(DoubleStream.of(cost.deviance(x)), slopes).toArray();
    }

    /**
     * Along a penalty path. Deviances under two nuisance parameters do not compare, so there −2 times the log-likelihood
     * stands in. A site that is left out has no say in that parameter.
     */
    public static double[] ofTrial(ModelCost cost, double[] x, boolean leftOut) {
        double[] statistics = of(cost, x);
        if (statistics.length > 1) {
            statistics[0] -= 2 * cost.loss().likelihoodConstant();
        }
        if (leftOut) {
            Arrays.fill(statistics, 1, statistics.length, 0);
        }
        return statistics;
    }

    /** By site. */
    public static double[] deviances(PooledEvaluation pooled) {
        return pooled.statistics().stream().mapToDouble(site -> site[0]).toArray();
    }

    public static double deviance(PooledEvaluation pooled) {
        return Arrays.stream(deviances(pooled)).sum();
    }

    /** For a family that has a nuisance parameter. */
    static SiteLoss.NuisanceSlopes nuisanceSlopes(PooledEvaluation pooled) {
        double[] sum = Vectors.sum(pooled.statistics());
        return new SiteLoss.NuisanceSlopes(
                sum[1], sum[2], Arrays.copyOfRange(sum, MIXED, MIXED + pooled.point().length));
    }
}
