package admm.api;

import java.io.IOException;

/**
 * Makes the costs of one type that a job file names.
 *
 * <p>{@link java.util.ServiceLoader} finds it: the class is public, has a public constructor without arguments, and is
 * listed in its jar's {@code META-INF/services/admm.api.CostProvider}.
 */
public interface CostProvider {
    /** What a job writes after {@code type =}. */
    String type();

    /**
     * Makes one agent's cost, on that agent's node only. A key that this does not read is an error in the job.
     *
     * @throws IllegalArgumentException to refuse the parameters; the user sees the message and the place in the job
     * @throws IOException if a file that the parameters name cannot be read
     */
    Cost create(Parameters parameters) throws IOException;
}
