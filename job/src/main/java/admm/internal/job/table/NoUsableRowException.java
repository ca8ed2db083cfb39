package admm.internal.job.table;

import admm.internal.core.BadInputException;

/** The job leaves an agent no row at all. */
public final class NoUsableRowException extends BadInputException {
    NoUsableRowException(String message) {
        super(message);
    }
}
