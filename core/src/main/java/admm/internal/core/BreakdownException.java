package admm.internal.core;

/**
 * A numerical method could not go on, as when a cost overflows or is not convex. The problem is at fault, whereas an
 * {@link ArithmeticException} comes from integers, and is a bug.
 */
public final class BreakdownException extends RuntimeException {
    public BreakdownException(String message) {
        super(message);
    }
}
