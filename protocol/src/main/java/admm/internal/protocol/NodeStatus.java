package admm.internal.protocol;

/**
 * A node as the coordinator's node sees it.
 *
 * @param detail for a node that is not up, a sentence that names it and says why
 */
public record NodeStatus(String name, State state, int restarts, String detail) {
    public enum State {
        /** Not heard from yet. */
        AWAITED,
        UP,
        /** Silent, gone, or out of another node's reach. */
        AWAY,
        /** Its job or version differs. */
        REFUSED,
        /** It could not start, or cannot be called. */
        FAILED
    }
}
