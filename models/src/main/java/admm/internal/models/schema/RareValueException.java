package admm.internal.models.schema;

import admm.internal.core.BadInputException;

/** Too few of a site's rows have some level or value. */
public final class RareValueException extends BadInputException {
    private final String finding;

    RareValueException(String message, String finding) {
        super(message);
        this.finding = finding;
    }

    /** A clause that names a column or a term, but no value and no number. */
    public String finding() {
        return finding;
    }
}
