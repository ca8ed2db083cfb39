package admm.internal.job;

import java.time.Duration;

/**
 * The job's run section: how a run guards against failures, and what it reports. None of it changes the iterates.
 *
 * @param checkpointEvery the least time between two checkpoints; zero writes one after every leg
 * @param waitForNode how long a node may stay away before the run ends, resumable
 * @param insecure whether nodes may talk in plain TCP off loopback
 * @param bySite whether each site also fits the model to its own rows
 * @param describeOnly whether the run ends with Table 1
 */
public record RunOptions(
        Duration checkpointEvery, Duration waitForNode, boolean insecure, boolean bySite, boolean describeOnly) {
    public static final RunOptions DEFAULT =
            new RunOptions(Duration.ofSeconds(10), Duration.ofMinutes(10), false, false, false);
}
