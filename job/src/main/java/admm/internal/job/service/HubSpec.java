package admm.internal.job.service;

import admm.internal.job.NodeSpec;
import java.nio.file.Path;
import java.util.List;

/**
 * A hub's section.
 *
 * @param folder holds a run folder for each job
 * @param maxQueued the most jobs that may be unfinished at once
 * @param maxRunning how many of them run at once
 */
public record HubSpec(
        Path file,
        NodeSpec.Endpoint address,
        NodeSpec.Endpoint bind,
        Path tls,
        List<String> sites,
        List<String> analysts,
        Path folder,
        int maxQueued,
        int maxRunning)
        implements ServiceSpec {
    /** The hub's name among the nodes of a job. */
    public static final String NODE = "hub";
}
