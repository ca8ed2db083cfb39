package admm.internal.job;

import java.time.Duration;

/**
 * The job's run section: how a run guards against failures. None of it changes the result.
 *
 * @param checkpointEvery the least time between two checkpoints; zero writes one after every leg
 * @param waitForNode how long a node may stay away before the run ends, resumable
 * @param insecure whether nodes may talk in plain TCP off loopback
 */
public record RunOptions(Duration checkpointEvery, Duration waitForNode, boolean insecure) {
    public static final RunOptions DEFAULT = new RunOptions(Duration.ofSeconds(10), Duration.ofMinutes(10), false);
}
