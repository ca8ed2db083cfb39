package admm.internal.protocol;

/**
 * An agent that has done nothing but compute for the last seconds.
 *
 * @param stepMillis how long it has been inside its current message; short for one that is slow rather than stuck
 */
public record BusyAgent(String agent, String node, long stepMillis) {}
