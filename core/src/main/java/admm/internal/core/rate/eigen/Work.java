package admm.internal.core.rate.eigen;

import java.util.function.Supplier;

/**
 * Counts arithmetic operations against a budget. Each is charged before it is done. The factors in a charge are rough
 * counts of the operations in the code beside it.
 */
public final class Work {
    private double left;

    public Work(Budget budget) {
        left = budget.operations;
    }

    public double left() {
        return left;
    }

    public void spend(double operations) {
        if (operations > left) {
            throw new Abandoned("the budget is spent");
        }
        left -= operations;
    }

    /** Runs a computation that may spend only a share of what is left. */
    public <T> T withShare(double share, Supplier<T> computation) {
        double withheld = (1 - share) * left;
        left -= withheld;
        try {
            return computation.get();
        } finally {
            left += withheld;
        }
    }

    /** Ends a computation that ran out of budget or broke down. The caller then has no rate. */
    public static final class Abandoned extends RuntimeException {
        public Abandoned(String reason) {
            super(reason, null, false, false);
        }
    }
}
