package admm.internal.core.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/**
 * Sums the outer products of rows, a panel at a time.
 *
 * <p>The loops have the shape that HotSpot vectorises by itself: every array is read at the same index, and no sum runs
 * across iterations, so the bits do not depend on the vectors' width. Three rows against three lines of the triangle was
 * the fastest body that Java 17 still unrolls.
 */
public final class GramSum {
    /** A panel of a hundred columns fits the first-level cache. */
    public static final int PANEL_ROWS = 33;
    /** Partial sums keep the rounding of many rows well below what the test for collinearity allows. */
    private static final int PANELS_PER_PARTIAL_SUM = 32;
    /** Below this many products, asking the JVM about the processor takes longer than it saves. */
    private static final double WORTH_FUSING = 1e7;

    private final int dimension;
    private final boolean fused;
    private final double[][] panel;
    private final double[][] lines;
    private final double[] packed;
    private int panels;

    /** The number of rows only chooses the kernel. */
    public static GramSum of(int dimension, int rows) {
        return new GramSum(dimension, (double) rows * dimension * dimension >= WORTH_FUSING && Processor.FUSES);
    }

    GramSum(int dimension, boolean fused) {
        int lineCount = (dimension + 2) / 3 * 3;
        this.dimension = dimension;
        this.fused = fused;
        // With its header each array fills whole cache lines, so a loop that has aligned one has aligned them all.
        double[][] all = new double[PANEL_ROWS + lineCount][(dimension + 4) / 8 * 8 + 6];
        this.panel = Arrays.copyOf(all, PANEL_ROWS);
        this.lines = Arrays.copyOfRange(all, PANEL_ROWS, all.length);
        this.packed = new double[Math.multiplyExact(dimension, dimension + 1) / 2];
    }

    /** The rows for the caller to fill before each {@link #add}. Each has three or more spare entries, which are ignored. */
    public double[][] panel() {
        return panel;
    }

    /** Adds the panel's first rows. */
    public void add(int rows) {
        for (int i = rows; i % 3 != 0; i++) {
            Arrays.fill(panel[i], 0);
        }
        for (int j = 0; j < lines.length; j += 3) {
            for (int i = 0; i < rows; i += 3) {
                if (fused) {
                    addToThreeLines(i, j);
                } else {
                    addToLine(i, j);
                    addToLine(i, j + 1);
                    addToLine(i, j + 2);
                }
            }
        }
        if (++panels % PANELS_PER_PARTIAL_SUM == 0) {
            flush();
        }
    }

    public Symmetric.Dense total() {
        flush();
        return Symmetric.unpack(dimension, packed).dense();
    }

    private void addToThreeLines(int i, int j) {
        double[] p = panel[i], q = panel[i + 1], r = panel[i + 2];
        double[] upper = lines[j], middle = lines[j + 1], lower = lines[j + 2];
        double p0 = p[j], p1 = p[j + 1], p2 = p[j + 2];
        double q0 = q[j], q1 = q[j + 1], q2 = q[j + 2];
        double r0 = r[j], r1 = r[j + 1], r2 = r[j + 2];
        for (int k = 0; k < j + 3; k++) {
            double pk = p[k], qk = q[k], rk = r[k];
            upper[k] = Math.fma(r0, rk, Math.fma(q0, qk, Math.fma(p0, pk, upper[k])));
            middle[k] = Math.fma(r1, rk, Math.fma(q1, qk, Math.fma(p1, pk, middle[k])));
            lower[k] = Math.fma(r2, rk, Math.fma(q2, qk, Math.fma(p2, pk, lower[k])));
        }
    }

    private void addToLine(int i, int j) {
        double[] p = panel[i], q = panel[i + 1], r = panel[i + 2];
        double[] line = lines[j];
        double pj = p[j], qj = q[j], rj = r[j];
        for (int k = 0; k <= j; k++) {
            line[k] = line[k] + pj * p[k] + qj * q[k] + rj * r[k];
        }
    }

    private void flush() {
        for (int j = 0, at = 0; j < dimension; j++) {
            for (int k = 0; k <= j; k++) {
                packed[at++] += lines[j][k];
            }
            Arrays.fill(lines[j], 0, j + 3, 0);
        }
    }

    /** Without the instruction, as in some virtual machines, Math.fma goes through BigDecimal. */
    private static final class Processor {
        static final boolean FUSES = fuses();

        private static boolean fuses() {
            try {
                HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return jvm != null
                        && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
            } catch (IllegalArgumentException | LinkageError notHotSpot) {
                return false;
            }
        }
    }
}
