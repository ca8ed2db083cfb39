package admm.internal.job.table;

import admm.internal.core.Names;

/** A job names a column that a site does not allow. It says nothing of whether the file has one of that name. */
public final class WithheldColumnException extends RuntimeException {
    private final String column;

    WithheldColumnException(String column) {
        super("column " + Names.quote(column) + " is not allowed");
        this.column = column;
    }

    public String column() {
        return column;
    }
}
