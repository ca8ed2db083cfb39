package admm.internal.models.inference;

import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.tuning.NewtonTarget;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.models.family.SiteLoss;
import java.util.OptionalDouble;

/** Newton's method on the profile likelihood of a family's nuisance parameter, which is at least 0. */
final class NuisanceSearch {
    /** The negative log-likelihood is not convex, so a step changes the parameter by at most this factor. */
    private static final double MOST_CHANGE = 4;

    /** A parameter below this share of its standard error may go straight to 0. */
    private static final double NEARLY_ZERO = 0.1;

    /** Coefficients this near their minimizer, in working units, are where a linear correction helps. */
    private static final double NEAR = 0.3;

    /** That correction may move the parameter by this share. More is beyond its linear range, and can lead away. */
    private static final double MOST_CORRECTION = 0.1;

    /** The score's rounding leaves the parameter about this uncertain, whatever the tolerance. */
    private static final double FLOOR = 1e-10;

    private NuisanceSearch() {}

    /**
     * A better value, unless this one is as good as the coefficients allow. The score is carried to the coefficients'
     * Newton target, which leaves an error of the square of their distance. So the parameter settles early, and the
     * run's last rounds are undisturbed.
     */
    static OptionalDouble improve(double value, PooledEvaluation there, Formulation formulation, double tolerance) {
        SiteLoss.NuisanceSlopes slopes = SiteStatistics.nuisanceSlopes(there);
        double[] way = Vectors.minus(
                NewtonTarget.from(formulation, there.point(), there.gradient(), there.curvature())
                        .point(),
                there.point());
        double distance = Vectors.norm(way) < NEAR ? Vectors.norm(way) : NEAR;
        double error = 1 / Math.sqrt(Math.abs(slopes.second()));
        boolean corrected = distance < NEAR && formulation.detail() == Detail.HESSIAN;
        double most = MOST_CORRECTION * Math.abs(slopes.second()) * Math.max(value, error);
        double correction = corrected ? Math.max(-most, Math.min(most, Vectors.dot(slopes.mixed(), way))) : 0;
        double slope = slopes.first() + correction;
        double next = step(value, slope, slopes.second(), error);
        double precision = Math.max(Math.max(FLOOR, tolerance), corrected ? distance * distance : distance);
        boolean matters = Math.abs(next - value) > precision * Math.max(value, error) || (next == 0 && value > 0);
        return matters ? OptionalDouble.of(next) : OptionalDouble.empty();
    }

    private static double step(double value, double slope, double curvature, double error) {
        double newton = curvature > 0 ? value - slope / curvature : -Math.copySign(Double.POSITIVE_INFINITY, slope);
        double least = value < NEARLY_ZERO * error ? 0 : value / MOST_CHANGE;
        return Math.max(least, Math.min(Math.max(error, value * MOST_CHANGE), newton));
    }
}
