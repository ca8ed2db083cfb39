package admm.internal.job.program;

import admm.internal.core.BadInputException;
import admm.internal.programs.model.QuadraticProgram;
import java.nio.file.Path;
import java.util.Locale;

/** Reads a program from an LP or MPS file, plain or gzipped. docs/program-files.md describes both formats. */
public final class ProgramFiles {
    private ProgramFiles() {}

    /** The program is convex and its bounds do not cross. Its variables are in the order of their first appearance. */
    public static QuadraticProgram read(Path file) {
        return (isMps(file) ? readMps(file) : readLp(file)).build();
    }

    private static boolean isMps(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String unzipped = name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
        if (unzipped.endsWith(".mps") || unzipped.endsWith(".qps") || unzipped.endsWith(".lp")) {
            return !unzipped.endsWith(".lp");
        }
        try (Lines lines = new Lines(file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (!line.isBlank()) {
                    return line.startsWith("*") || MpsSection.startedBy(line, MpsFields.words(line)) != null;
                }
            }
            return false;
        }
    }

    private static ProgramBuilder readLp(Path file) {
        try (Lines lines = new Lines(file)) {
            return new LpReader(lines).read();
        }
    }

    /** Only a name with spaces needs the fixed columns, and no file says that it has one. */
    private static ProgramBuilder readMps(Path file) {
        Lines free = new Lines(file);
        try (free) {
            return new MpsReader(free, MpsFields.FREE).read();
        } catch (BadInputException asFree) {
            Lines fixed = new Lines(file);
            try (fixed) {
                return new MpsReader(fixed, MpsFields.FIXED).read();
            } catch (BadInputException asFixed) {
                // The reading that came further is the one that was meant.
                throw fixed.number() > free.number() ? asFixed : asFree;
            }
        }
    }
}
