package admm.internal.monitor;

import admm.internal.job.Job;

/**
 * What is known of a run before its first event.
 *
 * @param node the name of this process's node
 * @param coordinates whether that node has the coordinator, and so sees the rounds
 */
public record RunIdentity(Job definition, String node, boolean coordinates) {
    /** The job file's name. */
    String job() {
        return String.valueOf(definition.file().getFileName());
    }

    double tolerance() {
        return definition.solver().tolerance();
    }

    int maxRounds() {
        return definition.solver().maxRounds();
    }
}
