package admm.internal.job.program;

import admm.internal.core.Limits;
import admm.internal.core.Names;
import java.util.LinkedHashMap;
import java.util.Map;

/** The entries of Q in an MPS file, whose objective has the term ½ u'Qu. */
final class MpsQuadratic {
    private record Entry(Declared first, Declared second, double value, int line) {
        long mirrorKey() {
            return key(second.index, first.index);
        }

        String names() {
            return Names.quote(first.name) + " and " + Names.quote(second.name);
        }
    }

    /** Mirror entries may differ by this share, as a writer rounds each to as few as 6 digits. */
    private static final double ASYMMETRY = 1e-5;

    private final Lines lines;
    private final ProgramBuilder program;
    private final Map<Long, Entry> entries = new LinkedHashMap<>();

    MpsQuadratic(Lines lines, ProgramBuilder program) {
        this.lines = lines;
        this.program = program;
    }

    void add(Declared first, Declared second, double value) {
        program.requireRoom(entries.size(), Limits.MAX_PROGRAM_ENTRIES, "coefficients");
        Entry entry = new Entry(first, second, value, lines.number());
        Entry earlier = entries.putIfAbsent(key(first.index, second.index), entry);
        if (earlier != null) {
            throw lines.error(
                    "the quadratic entry of " + entry.names() + " is also in line " + earlier.line() + ". Keep one.");
        }
    }

    boolean hasMirrorEntries() {
        return entries.values().stream()
                .anyMatch(
                        entry -> entry.first().index != entry.second().index && entries.containsKey(entry.mirrorKey()));
    }

    /** {@code whole} says whether the section lists both triangles of Q, or one. */
    void finish(boolean whole) {
        for (Entry entry : entries.values()) {
            boolean diagonal = entry.first().index == entry.second().index;
            Entry mirror = entries.get(entry.mirrorKey());
            if (!whole && !diagonal && mirror != null) {
                throw lines.error(
                        mirror.line(),
                        "the quadratic entry of " + mirror.names() + " mirrors the one in line " + entry.line()
                                + ", but this section lists one triangle, and solvers differ on whether the two add up.\n"
                                + "Keep one of each pair, or name the section QMATRIX if it lists the whole matrix.");
            }
            if (whole
                    && Math.abs(entry.value() - (mirror == null ? 0 : mirror.value()))
                            > ASYMMETRY * Math.abs(entry.value())) {
                throw lines.error(
                        entry.line(),
                        "the quadratic entry of " + entry.names()
                                + " has no equal mirror entry, but this section lists the whole symmetric matrix.\n"
                                + "Give both entries, or name the section QUADOBJ if it lists one triangle.");
            }
            program.addProduct(
                    entry.first(), entry.second(), whole || diagonal ? entry.value() / 2 : entry.value(), entry.line());
        }
    }

    private static long key(int row, int column) {
        return (long) row * Limits.MAX_PROGRAM_VARIABLES + column;
    }
}
