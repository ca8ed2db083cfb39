package admm.internal.programs.prox;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.linalg.SparseMatrix;
import admm.internal.core.linalg.Vectors;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Whether one program's constraints can be met at all. Each row gets an elastic variable, and the sum of their squares is
 * minimised. That always has a solution, and the rows that stay stretched in it are the ones at odds.
 */
public final class Feasibility {
    /** The barrier falls by a factor of 100 this many times, down to rounding. */
    private static final int STAGES = 9;

    private static final double STAGE_FACTOR = 1e-2;

    /** A stretch below this share of the rows' values is none. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A stretch that a hundredth of the barrier leaves above this share of itself is not the barrier's doing. */
    private static final double LASTING = 0.99;

    private static final int MAX_LISTED = 6;

    private Feasibility() {}

    /** Refuses a program that has no feasible point, and names the rows at odds. */
    public static void require(QuadraticProgram program) {
        WorkingProgram own = WorkingProgram.of(program, new int[0], new double[0]);
        WorkingProgram elastic = elastic(own, program.rows().size());
        InteriorPoint solver = new InteriorPoint(elastic, new int[0][]);
        double length = Math.max(Magnitudes.of(own).length(), Double.MIN_NORMAL);
        double[] stretches = new double[0];
        double earlier = Double.POSITIVE_INFINITY;
        for (int stage = 1; stage <= STAGES; stage++) {
            double share = StrictMath.pow(STAGE_FACTOR, stage);
            solver.solve(
                    new double[0][], new double[0][], new Barrier(share * length * length, 0, share * STAGE_FACTOR, 1));
            earlier = Vectors.largest(stretches);
            stretches = Arrays.copyOfRange(solver.point().u(), own.size(), elastic.size());
            if (Vectors.largest(stretches) <= NEGLIGIBLE * length) {
                return;
            }
        }
        if (Vectors.largest(stretches) > LASTING * earlier) {
            throw refusal(program, stretches);
        }
    }

    private static WorkingProgram elastic(WorkingProgram own, int rows) {
        int size = own.size() + rows;
        SparseMatrix.Builder matrix = new SparseMatrix.Builder();
        SparseMatrix.Builder squares = new SparseMatrix.Builder();
        own.matrix().forEach(matrix::add);
        for (int row = 0; row < rows; row++) {
            matrix.add(row, own.size() + row, 1);
            squares.add(own.size() + row, own.size() + row, 1);
        }
        List<WorkingProgram.Inequality> sides = own.inequalities().stream()
                .map(side -> new WorkingProgram.Inequality(
                        side.item() + (side.item() < own.size() ? 0 : rows), side.sign(), side.limit()))
                .toList();
        return new WorkingProgram(
                0,
                new double[size],
                squares.build(size, size),
                matrix.build(own.rows(), size),
                own.equalTo(),
                sides,
                own.scales(),
                own.rowScales());
    }

    private static BadInputException refusal(QuadraticProgram program, double[] stretches) {
        Ranges rows = program.rows();
        double least = STAGE_FACTOR * Vectors.largest(stretches);
        List<Integer> atOdds = IntStream.range(0, stretches.length)
                .filter(row -> Math.abs(stretches[row]) >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(stretches[row])))
                .toList();
        int line = rows.lines()[atOdds.get(0)];
        return new BadInputException(program.source() + (line > 0 ? ", line " + line : "")
                + ": this program is infeasible alone. Within the variables' bounds, "
                + (atOdds.size() == 1 ? "this row cannot hold: " : "these rows cannot all hold: ")
                + atOdds.stream()
                        .limit(MAX_LISTED)
                        .map(row -> Names.quote(rows.names().get(row)))
                        .collect(Collectors.joining(", "))
                + (atOdds.size() > MAX_LISTED ? " and " + (atOdds.size() - MAX_LISTED) + " more" : "")
                + ".\nCheck them, and mind that a variable with no bounds in the file is at least 0.");
    }
}
