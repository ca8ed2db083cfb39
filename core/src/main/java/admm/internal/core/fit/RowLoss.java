package admm.internal.core.fit;

/** A row's loss as a function of its linear predictor η. */
sealed interface RowLoss {
    double value(double eta, double target);

    double slope(double eta, double target);

    double curvature(double eta, double target);

    /** Twice the loss above that of a perfect prediction. */
    default double deviance(double eta, double target) {
        return 2 * value(eta, target);
    }

    static RowLoss of(Objective objective) {
        return switch (objective.loss()) {
            case LEAST_SQUARES -> new Squares();
            case LOGISTIC -> new Logistic();
            case POISSON -> new Poisson();
            case HUBER -> new Huber(objective.huberThreshold());
        };
    }

    /** ½ (η − y)². */
    record Squares() implements RowLoss {
        @Override
        public double value(double eta, double target) {
            return (eta - target) * (eta - target) / 2;
        }

        @Override
        public double slope(double eta, double target) {
            return eta - target;
        }

        @Override
        public double curvature(double eta, double target) {
            return 1;
        }
    }

    /** log(1 + e^η) − y η, in forms that keep their relative accuracy in both tails. */
    record Logistic() implements RowLoss {
        @Override
        public double value(double eta, double target) {
            return ((eta > 0 ? 1 : 0) - target) * eta + StrictMath.log1p(StrictMath.exp(-Math.abs(eta)));
        }

        @Override
        public double slope(double eta, double target) {
            double odds = StrictMath.exp(-Math.abs(eta));
            double smaller = odds / (1 + odds);
            return eta > 0 ? (1 - target) - smaller : smaller - target;
        }

        @Override
        public double curvature(double eta, double target) {
            double odds = StrictMath.exp(-Math.abs(eta));
            return odds / ((1 + odds) * (1 + odds));
        }
    }

    /** e^η − y η. */
    record Poisson() implements RowLoss {
        @Override
        public double value(double eta, double target) {
            return StrictMath.exp(eta) - target * eta;
        }

        @Override
        public double slope(double eta, double target) {
            return StrictMath.exp(eta) - target;
        }

        @Override
        public double curvature(double eta, double target) {
            return StrictMath.exp(eta);
        }

        @Override
        public double deviance(double eta, double target) {
            if (target == 0) {
                return 2 * StrictMath.exp(eta);
            }
            double excess = eta - StrictMath.log(target);
            return 2 * target * (StrictMath.expm1(excess) - excess);
        }
    }

    /** ½ r² up to |r| = threshold, and linear beyond. */
    record Huber(double threshold) implements RowLoss {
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
    }

    /**
     * The loss whose curvature is Huber's reweighting, min(1, threshold / |r|). That never vanishes, and unlike the
     * plain bound 1 it is soft enough far from the fit for the estimate to cross large residuals in a few rounds.
     */
    record Reweighted(double threshold) implements RowLoss {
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
