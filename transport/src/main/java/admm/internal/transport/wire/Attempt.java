package admm.internal.transport.wire;

/**
 * One life of all roles. A node's restart ends it, and the next one goes on from the last checkpoint.
 *
 * @param leader the incarnation of the coordinator's node
 */
public record Attempt(long leader, int number) {}
