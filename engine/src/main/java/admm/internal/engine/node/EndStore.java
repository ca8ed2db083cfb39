package admm.internal.engine.node;

import admm.internal.protocol.Ending;
import java.util.List;
import java.util.Optional;

/** Where a node keeps how its run ended, so that a process that dies while the nodes part can be started again. */
public interface EndStore {
    EndStore NONE = new EndStore() {};

    /** An end that an earlier process kept. The node then only repeats it, and runs no roles. */
    default Optional<Ending> earlier() {
        return Optional.empty();
    }

    /**
     * Comes after the last event, and before any other node hears of the end from this one.
     *
     * @param tookPart whether this process has been in an attempt
     * @return the ending to pass on
     */
    default Ending keep(Ending ending, boolean tookPart) {
        return ending;
    }

    /** The nodes that had not confirmed the end when the leader gave up on them. */
    default void noteUnconfirmed(List<String> nodes) {}
}
