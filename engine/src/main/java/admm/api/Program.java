package admm.api;

import admm.internal.job.program.ProgramFiles;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import java.nio.file.Path;

/**
 * One agent's linear or convex quadratic program, for {@link Problem#ofPrograms}. It is immutable: each {@code with} method
 * returns another, which is how a controller states its next step. Variables of one name in several programs are shared.
 *
 * <p>Every method throws an {@link AdmmException} for an unknown name, or a number that makes no sense in its place.
 */
public final class Program {
    private final String name;
    private final QuadraticProgram model;
    private final Places variables;
    private final Places rows;

    Program(String name, QuadraticProgram model) {
        this(
                name,
                model,
                new Places("variable", name, model.variables().names()),
                new Places("row", name, model.rows().names()));
    }

    private Program(String name, QuadraticProgram model, Places variables, Places rows) {
        this.name = name;
        this.model = model;
        this.variables = variables;
        this.rows = rows;
    }

    /** Reads the program of the agent with this name from an LP or MPS file, plain or gzipped. */
    public static Program read(String agent, Path file) {
        return AdmmException.translating(() -> new Program(agent, ProgramFiles.read(file)));
    }

    /** Begins the program of the agent with this name. */
    public static ProgramDraft named(String agent) {
        return new ProgramDraft(agent);
    }

    /** The agent's name. */
    public String name() {
        return name;
    }

    /** Replaces a variable's linear coefficient in the objective. */
    public Program withCost(String variable, double cost) {
        double[] linear = model.linear().clone();
        linear[variables.of(variable)] = variables.finite(variable, cost);
        return with(linear, model.variables(), model.rows());
    }

    /** Replaces a variable's bounds. They may be infinite, or equal. */
    public Program withBounds(String variable, double lower, double upper) {
        return with(model.linear(), changed(model.variables(), variables, variable, lower, upper), model.rows());
    }

    /** Replaces both sides of a row. They may be infinite, or equal. */
    public Program withRange(String row, double lower, double upper) {
        return with(model.linear(), model.variables(), changed(model.rows(), rows, row, lower, upper));
    }

    /** Replaces the right-hand side of an equation, or of an inequality with one side. */
    public Program withRightHandSide(String row, double value) {
        double lower = model.rows().lower()[rows.of(row)];
        double upper = model.rows().upper()[rows.of(row)];
        if (lower != upper && Double.isFinite(lower) == Double.isFinite(upper)) {
            throw rows.refusal(row, "has two sides, or none. Give both with withRange");
        }
        double side = rows.finite(row, value);
        return withRange(row, Double.isFinite(lower) ? side : lower, Double.isFinite(upper) ? side : upper);
    }

    QuadraticProgram model() {
        return model;
    }

    private Program with(double[] linear, Ranges ofVariables, Ranges ofRows) {
        return new Program(
                name,
                new QuadraticProgram(
                        model.source(),
                        model.maximises(),
                        model.constant(),
                        linear,
                        model.quadratic(),
                        model.matrix(),
                        ofVariables,
                        ofRows),
                variables,
                rows);
    }

    private static Ranges changed(Ranges ranges, Places places, String item, double lower, double upper) {
        int place = places.of(item);
        places.requireRange(item, lower, upper);
        Ranges changed = new Ranges(
                ranges.names(), ranges.lower().clone(), ranges.upper().clone(), ranges.lines());
        changed.lower()[place] = lower;
        changed.upper()[place] = upper;
        return changed;
    }
}
