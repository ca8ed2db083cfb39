package admm.internal.monitor;

/**
 * What is known of a run before its first event.
 *
 * @param job the job file's name
 * @param node the name of this process's node
 * @param coordinates whether that node has the coordinator, and so sees the rounds
 */
public record Subject(String job, String node, boolean coordinates, double tolerance, int maxRounds) {}
