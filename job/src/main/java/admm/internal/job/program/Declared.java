package admm.internal.job.program;

/** A variable or row while its file is read. */
final class Declared {
    final int index;
    final int line;
    /** Empty for a row that has none yet. */
    String name;

    double lower;
    double upper = Double.POSITIVE_INFINITY;
    /** Where each bound was given; 0 while it is the default. */
    int lowerLine;

    int upperLine;
    /** A variable's linear coefficient in the objective. */
    double cost;
    /** Where a variable first stands in a quadratic term; 0 if it does not. */
    int quadraticLine;

    Declared(int index, String name, int line) {
        this.index = index;
        this.name = name;
        this.line = line;
    }

    void setLower(double value, int givenAt) {
        lower = value;
        lowerLine = givenAt;
    }

    void setUpper(double value, int givenAt) {
        upper = value;
        upperLine = givenAt;
    }

    boolean isFixed() {
        return lower == upper;
    }
}
