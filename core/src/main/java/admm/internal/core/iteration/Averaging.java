package admm.internal.core.iteration;

/** Who averages a cluster of three or more. A cluster of two always exchanges directly. */
public enum Averaging {
    HEAD,
    GOSSIP,
    /** In Newton's rounds, whatever the size of the one cluster. A job cannot ask for it otherwise. */
    COORDINATOR
}
