package admm.internal.models.study;

import org.hipparchus.special.Gamma;

final class ChiSquared {
    private ChiSquared() {}

    /** Without the cancellation of 1 less the distribution function. */
    static double upperTail(double statistic, int degrees) {
        return Gamma.regularizedGammaQ(degrees / 2.0, statistic / 2);
    }
}
