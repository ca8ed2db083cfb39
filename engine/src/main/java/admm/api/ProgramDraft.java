package admm.api;

import admm.internal.core.linalg.SparseMatrix;
import admm.internal.programs.model.Convexity;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Builds a {@link Program} in memory. A variable is declared before it is used, and terms of the objective add up.
 *
 * <pre>{@code
 * Program plant = Program.named("plant").variable("power", 0, 80).cost("power", 12).product("power", "power", 0.1).minimise();
 * }</pre>
 */
public final class ProgramDraft {
    private record Range(double lower, double upper) {}

    private final String agent;
    private final Places variables;
    private final Places rows;
    private final List<Range> bounds = new ArrayList<>();
    private final List<Range> sides = new ArrayList<>();
    private final List<Double> linear = new ArrayList<>();
    private final SparseMatrix.Builder quadratic = new SparseMatrix.Builder();
    private final SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    private double constant;

    ProgramDraft(String agent) {
        this.agent = agent;
        this.variables = new Places("variable", agent, List.of());
        this.rows = new Places("row", agent, List.of());
    }

    /** Declares a variable with no bounds. */
    public ProgramDraft variable(String name) {
        return variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Declares a variable between bounds, which may be infinite, or equal. */
    public ProgramDraft variable(String name, double lower, double upper) {
        variables.requireRange(name, lower, upper);
        variables.add(name);
        bounds.add(new Range(lower, upper));
        linear.add(0.0);
        return this;
    }

    /** Adds a constant to the objective. */
    public ProgramDraft constant(double value) {
        if (!Double.isFinite(value)) {
            throw new AdmmException(
                    "The objective of agent " + agent + " was given the constant " + value + ", which is not finite.",
                    null);
        }
        constant += value;
        return this;
    }

    /** Adds {@code coefficient} · variable to the objective. */
    public ProgramDraft cost(String variable, double coefficient) {
        int place = variables.of(variable);
        linear.set(place, linear.get(place) + variables.finite(variable, coefficient));
        return this;
    }

    /** Adds {@code coefficient} · first · second to the objective, with no factor of ½. The two may be one variable. */
    public ProgramDraft product(String first, String second, double coefficient) {
        quadratic.add(variables.of(first), variables.of(second), variables.finite(first, coefficient));
        quadratic.add(variables.of(second), variables.of(first), coefficient);
        return this;
    }

    /** Adds the constraint lower ≤ Σ coefficient · variable ≤ upper. The sides may be infinite, or equal. */
    public ProgramDraft row(String name, Map<String, Double> coefficients, double lower, double upper) {
        rows.requireRange(name, lower, upper);
        // In the variables' order, since a map's own order may change from one JVM to the next.
        Map<Integer, Double> entries = new TreeMap<>();
        coefficients.forEach((variable, value) -> entries.put(variables.of(variable), rows.finite(name, value)));
        int row = rows.add(name);
        entries.forEach((place, value) -> matrix.add(row, place, value));
        sides.add(new Range(lower, upper));
        return this;
    }

    /** The program that minimises the objective, which must be convex. */
    public Program minimise() {
        return build(false);
    }

    /** The program that maximises the objective, which must be concave. */
    public Program maximise() {
        return build(true);
    }

    private Program build(boolean maximises) {
        int size = bounds.size();
        if (size == 0) {
            throw new AdmmException("The program of agent " + agent + " has no variables.", null);
        }
        QuadraticProgram program = new QuadraticProgram(
                "Agent " + agent,
                maximises,
                constant,
                linear.stream().mapToDouble(Double::doubleValue).toArray(),
                quadratic.build(size, size),
                matrix.build(sides.size(), size),
                ranges(variables, bounds),
                ranges(rows, sides));
        return AdmmException.translating(() -> {
            Convexity.require(program);
            return new Program(agent, program);
        });
    }

    private static Ranges ranges(Places places, List<Range> ranges) {
        return new Ranges(
                places.names(),
                ranges.stream().mapToDouble(Range::lower).toArray(),
                ranges.stream().mapToDouble(Range::upper).toArray(),
                new int[ranges.size()]);
    }
}
