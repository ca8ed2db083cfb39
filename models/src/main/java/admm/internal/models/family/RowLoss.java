package admm.internal.models.family;

import admm.internal.models.cost.Objective;
import admm.internal.models.design.Observations;

/** A row's loss as a function of its linear predictor η. */
public sealed interface RowLoss {
    double value(double eta, double target);

    double slope(double eta, double target);

    double curvature(double eta, double target);

    /** Overwrites some rows' predictors with their weighted slopes, and returns the sum of their weighted losses. */
    default double differentiate(int from, int to, double[] eta, Observations rows) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += rows.weight(i) * value(eta[i], rows.target()[i]);
            eta[i] = rows.weight(i) * slope(eta[i], rows.target()[i]);
        }
        return sum;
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
            return (side(eta) - target) * eta + StrictMath.log1p(Exp.of(-Math.abs(eta)));
        }

        @Override
        public double slope(double eta, double target) {
            return slope(eta, target, Exp.of(-Math.abs(eta)));
        }

        private static double slope(double eta, double target, double odds) {
            return (side(eta) - target) - Math.copySign(odds / (1 + odds), eta);
        }

        /** The loss of a perfect prediction, which is above 0 for a share between 0 and 1. */
        public static double least(double target) {
            return target == 0 || target == 1
                    ? 0
                    : -target * StrictMath.log(target) - (1 - target) * StrictMath.log1p(-target);
        }

        /** 1 for a positive η and 0 for a negative one, with no branch to guess wrong. */
        private static double side(double eta) {
            return 0.5 + Math.copySign(0.5, eta);
        }

        /** Without weights, one logarithm serves a whole block, whose product of factors up to 2 cannot overflow. */
        @Override
        public double differentiate(int from, int to, double[] eta, Observations rows) {
            if (rows.weights() != null) {
                return RowLoss.super.differentiate(from, to, eta, rows);
            }
            double[] target = rows.target();
            double linear = 0;
            double productLessOne = 0;
            for (int i = from; i < to; i++) {
                double odds = Exp.of(-Math.abs(eta[i]));
                linear += (side(eta[i]) - target[i]) * eta[i];
                productLessOne += odds + productLessOne * odds;
                eta[i] = slope(eta[i], target[i], odds);
            }
            return linear + StrictMath.log1p(productLessOne);
        }

        @Override
        public double curvature(double eta, double target) {
            double odds = Exp.of(-Math.abs(eta));
            return odds / ((1 + odds) * (1 + odds));
        }
    }

    /** e^η − y η. */
    record Poisson() implements RowLoss {
        @Override
        public double value(double eta, double target) {
            return Exp.of(eta) - target * eta;
        }

        @Override
        public double slope(double eta, double target) {
            return Exp.of(eta) - target;
        }

        @Override
        public double curvature(double eta, double target) {
            return Exp.of(eta);
        }

        /** Twice the loss above that of a perfect prediction. */
        public double deviance(double eta, double target) {
            if (target == 0) {
                return 2 * Exp.of(eta);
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
