package admm.api;

import java.nio.file.Path;

/**
 * The keys of one cost in a job file, and of its private file.
 *
 * <p>Every getter ends the job, with a message that names the place, if the key is missing or holds something else. For
 * an optional key, ask {@link #has} first. admm implements this interface, and later releases may add methods.
 */
public interface Parameters {
    /** Whether the key is given. */
    boolean has(String key);

    /** A finite number. */
    double number(String key);

    /** A whole number. */
    int integer(String key);

    /** {@code true} or {@code false}. */
    boolean flag(String key);

    /** A word, or text in quotes. */
    String text(String key);

    /** A list of finite numbers. A lone number counts as a list of one. */
    double[] vector(String key);

    /** A list of rows of equal length. */
    double[][] matrix(String key);

    /** An existing file, relative to the file that holds the key. A run does not resume after its content changes. */
    Path file(String key);
}
