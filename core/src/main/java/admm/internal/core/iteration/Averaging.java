package admm.internal.core.iteration;

/** Who averages a cluster of three or more. A cluster of two always exchanges directly. */
public enum Averaging {
    HEAD,
    GOSSIP
}
