package admm.internal.job.program;

import admm.internal.core.linalg.SparseMatrix;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Folds the variables that writers make up into the constants and ranges that they stand for. They have the same names
 * in every file, so agents would otherwise share them.
 */
final class AuxiliaryVariables {
    private static final String PYOMO_CONSTANT = "ONE_VAR_CONSTANT";
    private static final String GUROBI_CONSTANT = "Constant";
    private static final String PULP_ZERO = "__dummy";
    /** The rows with which Pyomo and PuLP fix their variables. */
    private static final Set<String> FIXING_ROWS = Set.of("c_e_" + PYOMO_CONSTANT, "_dummy");
    /** CPLEX and Gurobi write a ranged row as an equation with a bounded variable, named by this and the row's name. */
    private static final String RANGE_PREFIX = "Rg";

    private final List<Declared> variables;
    private final SparseMatrix matrix;
    private final Set<Declared> folded = new HashSet<>();
    private double constant;

    /** Changes the bounds of the rows in which such variables stand. */
    AuxiliaryVariables(List<Declared> variables, List<Declared> rows, SparseMatrix matrix) {
        this.variables = variables;
        this.matrix = matrix;
        for (Declared row : rows) {
            if (FIXING_ROWS.contains(row.name)) {
                foldFixingRow(row);
            }
        }
        for (Declared variable : variables) {
            if (variable.isFixed() && standsFor(variable, variable.lower)) {
                constant += variable.cost * variable.lower;
                folded.add(variable);
            }
        }
        int[] uses = new int[variables.size()];
        for (int column : matrix.indices()) {
            uses[column]++;
        }
        for (Declared row : rows) {
            foldEntries(row, uses);
        }
    }

    /** The variables and rows that are no part of the program. */
    Set<Declared> folded() {
        return folded;
    }

    /** What they add to the objective. */
    double constant() {
        return constant;
    }

    private static boolean standsFor(Declared variable, double value) {
        return variable.quadraticLine == 0
                && switch (variable.name) {
                    case PYOMO_CONSTANT, GUROBI_CONSTANT -> value == 1;
                    case PULP_ZERO -> value == 0;
                    default -> false;
                };
    }

    private void foldFixingRow(Declared row) {
        int first = matrix.rowStart()[row.index];
        if (row.isFixed() && matrix.rowStart()[row.index + 1] == first + 1) {
            Declared variable = variables.get(matrix.indices()[first]);
            double value = row.lower / matrix.values()[first];
            if (standsFor(variable, value) && variable.lower <= value && value <= variable.upper) {
                variable.setLower(value, row.line);
                variable.setUpper(value, row.line);
                folded.add(row);
            }
        }
    }

    private void foldEntries(Declared row, int[] uses) {
        for (int at = matrix.rowStart()[row.index]; at < matrix.rowStart()[row.index + 1]; at++) {
            Declared variable = variables.get(matrix.indices()[at]);
            if (uses[variable.index] == 1 && isRangeOf(variable, row)) {
                folded.add(variable);
            }
            if (folded.contains(variable)) {
                double atLower = matrix.values()[at] * variable.lower;
                double atUpper = matrix.values()[at] * variable.upper;
                row.lower -= Math.max(atLower, atUpper);
                row.upper -= Math.min(atLower, atUpper);
            }
        }
    }

    private static boolean isRangeOf(Declared variable, Declared row) {
        return variable.name.startsWith(RANGE_PREFIX)
                && variable.name.substring(RANGE_PREFIX.length()).equals(row.name)
                && row.isFixed()
                && variable.cost == 0
                && variable.quadraticLine == 0;
    }
}
