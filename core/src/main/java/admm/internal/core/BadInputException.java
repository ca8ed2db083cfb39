package admm.internal.core;

/** A fault in what the user gave. The message names the cause, the place and the way out, and is shown as it is. */
public class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
