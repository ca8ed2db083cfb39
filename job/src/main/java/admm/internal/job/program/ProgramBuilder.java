package admm.internal.job.program;

import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.core.linalg.SparseMatrix;
import admm.internal.job.text.Decimal;
import admm.internal.programs.model.Convexity;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what a reader of either format finds, within the limits, and checks the whole. */
final class ProgramBuilder {
    private final Lines lines;
    private final List<Declared> variables = new ArrayList<>();
    private final List<Declared> rows = new ArrayList<>();
    private final Map<String, Declared> variablesByName = new HashMap<>();
    private final Map<String, Declared> rowsByName = new HashMap<>();
    private final SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    private final SparseMatrix.Builder quadratic = new SparseMatrix.Builder();
    private boolean maximises;
    private double constant;

    ProgramBuilder(Lines lines) {
        this.lines = lines;
    }

    void setMaximises(boolean maximises) {
        this.maximises = maximises;
    }

    @Nullable
    Declared findVariable(String name) {
        return variablesByName.get(name);
    }

    /** A new variable is at least 0, in both formats. */
    Declared variable(String name, int line) {
        Declared variable = variablesByName.get(name);
        if (variable == null) {
            requireRoom(variables.size(), Limits.MAX_PROGRAM_VARIABLES, "variables");
            variable = new Declared(variables.size(), name, line);
            variables.add(variable);
            variablesByName.put(name, variable);
        }
        return variable;
    }

    /** The name is empty if the file gives none. */
    Declared addRow(String name, int line) {
        requireRoom(rows.size(), Limits.MAX_PROGRAM_ROWS, "rows");
        Declared row = new Declared(rows.size(), name, line);
        row.lower = Double.NEGATIVE_INFINITY;
        Declared earlier = name.isEmpty() ? null : rowsByName.putIfAbsent(name, row);
        if (earlier != null) {
            throw lines.error(
                    line,
                    "the row " + Names.quote(name) + " has the name of the one in line " + earlier.line
                            + ". Give each row its own name.");
        }
        rows.add(row);
        return row;
    }

    void addConstant(double value) {
        constant += value;
    }

    void addEntry(Declared row, Declared variable, double value) {
        requireRoomForEntry();
        matrix.add(row.index, variable.index, value);
    }

    /** Adds value × first × second to the objective. */
    void addProduct(Declared first, Declared second, double value, int line) {
        requireRoomForEntry();
        quadratic.add(first.index, second.index, value);
        quadratic.add(second.index, first.index, value);
        first.quadraticLine = first.quadraticLine == 0 ? line : first.quadraticLine;
        second.quadraticLine = second.quadraticLine == 0 ? line : second.quadraticLine;
    }

    private void requireRoomForEntry() {
        requireRoom(matrix.entries() + quadratic.entries() / 2, Limits.MAX_PROGRAM_ENTRIES, "coefficients");
    }

    void requireRoom(int count, int limit, String things) {
        if (count >= limit) {
            throw lines.error(
                    "the program passes the limit of " + limit + " " + things + ". Split it among more agents.");
        }
    }

    QuadraticProgram build() {
        nameRows();
        for (Declared variable : variables) {
            requireRange(variable, "variable");
        }
        for (Declared row : rows) {
            requireRange(row, "row");
        }
        SparseMatrix entries = matrix.build(rows.size(), variables.size());
        AuxiliaryVariables auxiliary = new AuxiliaryVariables(variables, rows, entries);
        Set<Declared> folded = auxiliary.folded();
        List<Declared> keptVariables = without(variables, folded);
        List<Declared> keptRows = without(rows, folded);
        if (keptVariables.isEmpty()) {
            throw lines.error("the program has no variables.");
        }
        double[] linear = new double[keptVariables.size()];
        for (int j = 0; j < linear.length; j++) {
            linear[j] = keptVariables.get(j).cost;
        }
        QuadraticProgram program = new QuadraticProgram(
                String.valueOf(lines.file().getFileName()),
                maximises,
                constant + auxiliary.constant(),
                linear,
                part(quadratic.build(variables.size(), variables.size()), keptVariables, keptVariables),
                part(entries, keptRows, keptVariables),
                ranges(keptVariables),
                ranges(keptRows));
        Convexity.require(program, variable -> lines.place(keptVariables.get(variable).quadraticLine));
        return program;
    }

    private void nameRows() {
        for (Declared row : rows) {
            if (row.name.isEmpty()) {
                row.name = "c" + (row.index + 1);
                while (rowsByName.containsKey(row.name)) {
                    row.name += "_";
                }
            }
        }
    }

    private void requireRange(Declared item, String kind) {
        if (item.lower <= item.upper
                && item.lower < Double.POSITIVE_INFINITY
                && item.upper > Double.NEGATIVE_INFINITY) {
            return;
        }
        String subject = "the " + kind + " " + Names.quote(item.name);
        if (item.lowerLine == 0 && item.lower == 0 && Double.isFinite(item.upper)) {
            throw lines.error(
                    item.upperLine,
                    subject + " has the upper bound " + shown(item.upper)
                            + " and no lower bound. Some solvers then keep the lower bound 0, and others drop it.\n"
                            + "Give the lower bound too. For none, write -inf <= " + item.name
                            + " in an LP file, or an MI bound in an MPS file.");
        }
        throw lines.error(
                Math.max(item.line, Math.max(item.lowerLine, item.upperLine)),
                subject + " must be at least " + shown(item.lower) + " and at most " + shown(item.upper)
                        + ", which no number is. Correct its bounds.");
    }

    private static String shown(double bound) {
        return Double.isFinite(bound) ? Decimal.shown(bound) : bound > 0 ? "infinity" : "-infinity";
    }

    private static List<Declared> without(List<Declared> all, Set<Declared> folded) {
        List<Declared> kept = new ArrayList<>(all);
        kept.removeAll(folded);
        return kept;
    }

    private static SparseMatrix part(SparseMatrix whole, List<Declared> rows, List<Declared> columns) {
        if (rows.size() == whole.rows() && columns.size() == whole.columns()) {
            return whole;
        }
        int[] rowPlaces = placesFromOne(rows, whole.rows());
        int[] columnPlaces = placesFromOne(columns, whole.columns());
        SparseMatrix.Builder part = new SparseMatrix.Builder();
        whole.forEach((row, column, value) -> {
            if (rowPlaces[row] > 0 && columnPlaces[column] > 0) {
                part.add(rowPlaces[row] - 1, columnPlaces[column] - 1, value);
            }
        });
        return part.build(rows.size(), columns.size());
    }

    private static int[] placesFromOne(List<Declared> kept, int all) {
        int[] places = new int[all];
        for (int i = 0; i < kept.size(); i++) {
            places[kept.get(i).index] = i + 1;
        }
        return places;
    }

    private static Ranges ranges(List<Declared> items) {
        String[] names = new String[items.size()];
        double[] lower = new double[names.length];
        double[] upper = new double[names.length];
        int[] declaredAt = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            Declared item = items.get(i);
            names[i] = item.name;
            lower[i] = item.lower;
            upper[i] = item.upper;
            declaredAt[i] = item.line;
        }
        return new Ranges(List.of(names), lower, upper, declaredAt);
    }
}
