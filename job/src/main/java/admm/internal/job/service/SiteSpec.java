package admm.internal.job.service;

import admm.internal.job.DataFile;
import admm.internal.job.NodeSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A site's section.
 *
 * @param folder holds a folder for each job
 */
public record SiteSpec(
        Path file,
        String name,
        NodeSpec.Endpoint hub,
        Optional<NodeSpec.Endpoint> proxy,
        Path tls,
        List<Dataset> datasets,
        SitePolicy policy,
        Path audit,
        Path folder)
        implements ServiceSpec {

    /** {@code allowed} is empty where all columns are. */
    public record Dataset(String name, DataFile file, List<String> allowed) {}
}
