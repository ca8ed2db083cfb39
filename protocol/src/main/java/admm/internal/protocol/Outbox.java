package admm.internal.protocol;

/** Where a role puts its messages. A message's type says which kind of role the recipient's number counts. */
public interface Outbox {
    /** The recipient is an agent, a cluster for its head, or a node for its checkpointer. */
    void send(int recipient, Message message);

    default void toCoordinator(ToCoordinator message) {
        send(0, message);
    }
}
