package admm.internal.models.family;

import java.util.Optional;

/** ½ r² up to |r| = threshold, and linear beyond. */
public record Huber(double threshold) implements RowFamily {
    /** Huber's choice, for residuals of unit variance. */
    public Huber() {
        this(1.345);
    }

    @Override
    public String name() {
        return "huber";
    }

    @Override
    public Optional<Parameter> parameter() {
        return Optional.of(new Parameter("huber-threshold", threshold, "the target's units"));
    }

    @Override
    public Family withParameter(double value) {
        return new Huber(value);
    }

    @Override
    public double value(double eta, double target) {
        double clipped = slope(eta, target);
        return clipped * (eta - target - clipped / 2);
    }

    @Override
    public double slope(double eta, double target) {
        return Math.max(-threshold, Math.min(threshold, eta - target));
    }

    @Override
    public double curvature(double eta, double target) {
        return Math.abs(eta - target) <= threshold ? 1 : 0;
    }

    @Override
    public Optional<RowLoss> surrogate() {
        return Optional.of(new Reweighted(threshold));
    }

    @Override
    public Dispersion dispersion() {
        return Dispersion.UNDEFINED;
    }

    @Override
    public double logLikelihood(double deviance, double constant, long rows, double weight) {
        return Double.NaN;
    }

    @Override
    public String adviceWhenFlat() {
        return "Set model.l2 above 0, or raise model.huber-threshold.";
    }

    /**
     * The loss whose curvature is Huber's reweighting, min(1, threshold / |r|). That never vanishes, and unlike the
     * plain bound 1 it is soft enough far from the fit for the estimate to cross large residuals in a few rounds.
     */
    private record Reweighted(double threshold) implements RowLoss {
        @Override
        public double value(double eta, double target) {
            double size = Math.abs(eta - target);
            return size <= threshold
                    ? size * size / 2
                    : threshold * (size * StrictMath.log(size / threshold) + threshold / 2);
        }

        @Override
        public double slope(double eta, double target) {
            double size = Math.abs(eta - target);
            return size <= threshold
                    ? eta - target
                    : Math.copySign(threshold * (1 + StrictMath.log(size / threshold)), eta - target);
        }

        @Override
        public double curvature(double eta, double target) {
            return Math.min(1, threshold / Math.abs(eta - target));
        }
    }
}
