package admm.internal.protocol;

/** What an agent spent on its rounds. Messages and bytes count what it sent, and what heads sent to it. */
public record Effort(long computeNanos, long waitNanos, long messages, long bytes) {
    public static final Effort NONE = new Effort(0, 0, 0, 0);

    public Effort plus(Effort other) {
        return new Effort(
                computeNanos + other.computeNanos,
                waitNanos + other.waitNanos,
                messages + other.messages,
                bytes + other.bytes);
    }
}
