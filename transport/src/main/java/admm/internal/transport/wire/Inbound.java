package admm.internal.transport.wire;

/** What the actor of a node accepts: a {@link Datagram} from another node, or a request from its own. */
public interface Inbound {}
