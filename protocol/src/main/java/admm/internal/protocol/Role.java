package admm.internal.protocol;

/** A part in a run, as a plain state machine: a message in, messages out. It has no threads and no timers. */
public interface Role<M extends Message> {
    void receive(M message, Outbox outbox);

    /** How errors name it, such as "Agent north". */
    String title();
}
