/** Writes a job as a Docker Compose project, with a container for each node. */
@NullMarked
package admm.internal.cli.deploy;

import org.jspecify.annotations.NullMarked;
