package admm.internal.models.formula;

import java.util.Optional;
import java.util.OptionalDouble;

/** Polynomials that depend on the moments of all sites' rows. */
public sealed interface PooledBasis {
    /** How much of the pooled {@link Recurrence} it needs. */
    int degree();

    int width();

    /** Empty if the rows have too few different values. */
    Optional<Basis> given(Recurrence pooled, long rows);

    /** poly(). */
    record Orthogonal(int degree) implements PooledBasis {
        @Override
        public int width() {
            return degree;
        }

        @Override
        public Optional<Basis> given(Recurrence pooled, long rows) {
            return pooled.betas()[degree - 1] == 0
                    ? Optional.empty()
                    : Optional.of(new OrthogonalPolynomials(pooled.upTo(degree), rows));
        }
    }

    /**
     * scale(), raised to a power.
     *
     * @param center empty for the mean
     * @param scale empty for the root mean square about the center, with R's divisor N − 1
     */
    record Standardized(OptionalDouble center, OptionalDouble scale, int power) implements PooledBasis {
        @Override
        public int degree() {
            return 1;
        }

        @Override
        public int width() {
            return 1;
        }

        @Override
        public Optional<Basis> given(Recurrence pooled, long rows) {
            double mean = pooled.alphas()[0];
            double origin = center.orElse(mean);
            double unit =
                    scale.orElse(StrictMath.hypot(pooled.betas()[0], mean - origin) * Math.sqrt(rows / (rows - 1.0)));
            return unit == 0 ? Optional.empty() : Optional.of(new Powers(origin, unit, power, power));
        }
    }
}
