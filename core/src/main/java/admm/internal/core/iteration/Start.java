package admm.internal.core.iteration;

import admm.internal.core.BadInputException;
import java.util.List;

/** Where the clusters' averages start. */
public sealed interface Start {
    /** Zero, but for a tuned fit the model with an intercept alone. */
    record Auto() implements Start {}

    record Zero() implements Start {}

    /** Standard normal numbers, drawn from the seed and the cluster's number. */
    record Seeded(long seed) implements Start {}

    /** An earlier run's solution in the user's units. Coefficients match by name; explicit costs have no names. */
    record Warm(List<String> names, double[] values, DualStart dual) implements Start {
        public Warm(List<String> names, double[] values) {
            this(names, values, DualStart.NONE);
        }

        public BadInputException noNameInCommon() {
            return new BadInputException(
                    "The run to start from solved another kind of problem: none of its unknowns has the name of one of this job's.");
        }

        public BadInputException mismatch(int dimension) {
            return new BadInputException(
                    "The run to start from solved another kind of problem: its %d unknowns do not match this job's %d."
                            .formatted(values.length, dimension));
        }
    }
}
