package admm.internal.transport;

/** Another node, as this one sees it. Every node begins as {@link #ABSENT}. */
public enum Presence {
    ABSENT,
    /** It has called this node, which cannot call it back. */
    ONE_WAY,
    PRESENT,
    /** It has been silent for some seconds. It may be dead, paused or cut off. */
    UNREACHABLE,
    /** It has ended in good order. */
    LEFT
}
