package admm.internal.core;

/** Sizes beyond which a job is refused before any memory is spent on it. docs/job-file.md states them. */
public final class Limits {
    public static final int MAX_AGENTS = 1_000_000;
    /** The sum of the clusters' sizes. */
    public static final int MAX_MEMBERSHIPS = 10_000_000;
    /** K, the number of unknowns. */
    public static final int MAX_DIMENSION = 1_000_000;
    /** The largest K for which K × K matrices are formed. */
    public static final int MAX_DENSE_DIMENSION = 1_000;
    /** The most numbers that all agents' Hessians may hold together. */
    public static final long MAX_HESSIAN_ENTRIES = 50_000_000;
    /** A run keeps figures of every round, so their number needs a bound. */
    public static final int MAX_ROUNDS = 10_000_000;

    // These hold for each agent's program.
    public static final int MAX_PROGRAM_VARIABLES = 1_000_000;
    public static final int MAX_PROGRAM_ROWS = 1_000_000;
    /** The coefficients of the rows and the quadratic terms together. */
    public static final int MAX_PROGRAM_ENTRIES = 10_000_000;
    /** JuMP writes a whole objective in one line. */
    public static final int MAX_PROGRAM_LINE_BYTES = 16 << 20;
    /** Of a file's text, once gzip is undone. */
    public static final int MAX_PROGRAM_BYTES = 512 << 20;

    // These hold for a formula, and the first two for a subset.
    public static final int MAX_FORMULA_LENGTH = 20_000;
    /** Of brackets, calls, signs and powers within each other. */
    public static final int MAX_FORMULA_DEPTH = 50;
    /** For the terms, and for the columns that they give. */
    public static final int MAX_FORMULA_COLUMNS = 10_000;
    /** Of a polynomial, a spline, or a power of terms. */
    public static final int MAX_DEGREE = 20;

    private Limits() {}

    /** A member of a cluster with no head keeps a factor for each cluster, so memberships count, and not agents. */
    public static boolean fullHessiansFit(int memberships, int dimension) {
        return dimension <= MAX_DENSE_DIMENSION && (long) memberships * dimension * dimension <= MAX_HESSIAN_ENTRIES;
    }
}
