package admm.internal.job.program;

import admm.internal.core.Limits;
import admm.internal.core.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of an MPS file, whose types, entries, right-hand sides and ranges stand in four sections. */
final class MpsRows {
    private static final class Row {
        final char type;
        /** Null for an N row, which constrains nothing. */
        final @Nullable Declared constraint;

        int lastVariable = -1;
        double rightSide = Double.NaN;
        double range = Double.NaN;
        int lastLine;

        Row(char type, @Nullable Declared constraint, int line) {
            this.type = type;
            this.constraint = constraint;
            lastLine = line;
        }
    }

    private final Lines lines;
    private final ProgramBuilder program;
    private final Map<String, Row> rows = new HashMap<>();
    private String objective = "";

    MpsRows(Lines lines, ProgramBuilder program) {
        this.lines = lines;
        this.program = program;
    }

    void chooseObjective(String name) {
        if (!rows.isEmpty()) {
            throw lines.error("OBJNAME must come before ROWS.");
        }
        objective = name;
    }

    boolean isObjective(String name) {
        return name.equals(objective);
    }

    void declare(List<String> fields) {
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        // Gurobi follows each of several objectives with its priority, its weight and two tolerances.
        if (type.equals("N") && fields.size() == 6) {
            throw lines.unsupported(
                    lines.number(), "the row " + Names.quote(fields.get(1)) + " is one of several objectives");
        }
        if (fields.size() != 2 || type.length() != 1 || !"NLGE".contains(type)) {
            throw lines.error("a line of ROWS has a type (N, L, G or E) and a name, but this is "
                    + Names.quote(String.join(" ", fields)) + ".");
        }
        String name = fields.get(1);
        Row earlier = rows.get(name);
        if (earlier != null) {
            throw lines.error("the row " + Names.quote(name) + " has the name of the one in line " + earlier.lastLine
                    + ". Give each row its own name.");
        }
        boolean free = type.equals("N");
        // One more than the limit, for the objective.
        program.requireRoom(rows.size() - 1, Limits.MAX_PROGRAM_ROWS, "rows");
        rows.put(name, new Row(type.charAt(0), free ? null : program.addRow(name, lines.number()), lines.number()));
        objective = free && objective.isEmpty() ? name : objective;
    }

    void addEntry(String name, Declared variable, double value) {
        Row row = row(name);
        if (row.lastVariable == variable.index) {
            throw lines.error("the variable " + Names.quote(variable.name) + " has a second entry in the row "
                    + Names.quote(name) + ". Solvers differ on which counts, so keep one.");
        }
        row.lastVariable = variable.index;
        if (row.constraint != null) {
            program.addEntry(row.constraint, variable, value);
        } else if (isObjective(name)) {
            variable.cost = value;
        }
    }

    void setRightSide(String name, double value) {
        Row row = unset(name, row(name).rightSide, "right-hand side");
        row.rightSide = value;
        if (isObjective(name)) {
            if (Double.isInfinite(value)) {
                throw lines.error("the objective's constant is infinite. It must be below 1e20 in size.");
            }
            program.addConstant(-value);
        }
    }

    void setRange(String name, double value) {
        if (isObjective(name)) {
            throw lines.error("the row " + Names.quote(name) + " is the objective, and cannot have a range.");
        }
        unset(name, row(name).range, "range").range = value;
    }

    private Row unset(String name, double present, String what) {
        if (!Double.isNaN(present)) {
            throw lines.error("the row " + Names.quote(name) + " has a second " + what
                    + ". Solvers differ on which counts, so keep one.");
        }
        Row row = row(name);
        row.lastLine = lines.number();
        return row;
    }

    private Row row(String name) {
        Row row = rows.get(name);
        if (row == null) {
            throw lines.error("there is no row " + Names.quote(name) + " in ROWS.");
        }
        return row;
    }

    void finish() {
        if (!objective.isEmpty() && (!rows.containsKey(objective) || row(objective).type != 'N')) {
            throw lines.error("OBJNAME names " + Names.quote(objective) + ", but ROWS has no N row of that name.");
        }
        for (Row row : rows.values()) {
            if (row.constraint != null) {
                double side = Double.isNaN(row.rightSide) ? 0 : row.rightSide;
                double width =
                        !Double.isNaN(row.range) ? Math.abs(row.range) : row.type == 'E' ? 0 : Double.POSITIVE_INFINITY;
                boolean downwards = row.type == 'L' || (row.type == 'E' && row.range < 0);
                double far = Double.isInfinite(width)
                        ? (downwards ? -width : width)
                        : (downwards ? side - width : side + width);
                row.constraint.setLower(downwards ? far : side, row.lastLine);
                row.constraint.setUpper(downwards ? side : far, row.lastLine);
            }
        }
    }
}
