package admm.internal.job.program;

import admm.internal.core.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, with those of CPLEX, Gurobi and MOSEK. */
enum MpsSection {
    NAME,
    OBJSENSE,
    OBJSENS,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    QUADOBJ,
    QMATRIX,
    QSECTION,
    ENDATA,
    QCMATRIX("a quadratic constraint"),
    CSECTION("a conic constraint"),
    SOS("a special ordered set (SOS)"),
    SETS("a special ordered set (SOS)"),
    INDICATORS("an indicator constraint"),
    GENCONS("a general constraint"),
    PWLOBJ("a piecewise-linear objective"),
    LAZYCONS("a lazy constraint of an integer program"),
    USERCUTS("a cut of an integer program");

    private static final Map<String, MpsSection> BY_NAME = new HashMap<>();

    static {
        for (MpsSection section : values()) {
            BY_NAME.put(section.name(), section);
        }
    }

    /** What a line of the section states, if admm cannot solve that; otherwise empty. */
    final String unsupported;

    MpsSection() {
        this("");
    }

    MpsSection(String unsupported) {
        this.unsupported = unsupported;
    }

    /** Null for a line of data, which in a free file may start in the first column and with a name such as RHS. */
    static @Nullable MpsSection startedBy(String line, List<String> words) {
        if (words.isEmpty() || (words.size() > 1 && Names.isSpace(line.charAt(0)))) {
            return null;
        }
        MpsSection section = BY_NAME.get(words.get(0).toUpperCase(Locale.ROOT));
        if (section == null || words.size() == 1) {
            return section;
        }
        return switch (section) {
            case NAME, OBJSENSE, OBJSENS, OBJNAME, QSECTION, QCMATRIX, CSECTION -> section;
            default -> null;
        };
    }
}
