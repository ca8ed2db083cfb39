package admm.internal.job.service;

import java.nio.file.Path;

/** The file that `admm serve` is given, read and checked. Its paths are absolute. */
public sealed interface ServiceSpec permits HubSpec, SiteSpec {
    Path file();
}
