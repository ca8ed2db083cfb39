package admm.internal.job.data;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;

/**
 * A job's data as one file for each agent.
 *
 * @param data the contents of a data section that reads those files, by their absolute paths
 */
public record Split(List<String> names, List<Path> files, Config data) {}
