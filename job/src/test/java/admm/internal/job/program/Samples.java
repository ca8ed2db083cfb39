package admm.internal.job.program;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.linalg.SparseMatrix;
import admm.internal.job.Jobs;
import admm.internal.programs.model.QuadraticProgram;
import java.nio.file.Path;

/** One program in each format: maximise 7 + 2x + gen − x² − xy − 3y², with 1 ≤ x + 2 gen ≤ 5 and y − gen = −3. */
final class Samples {
    static final double INF = Double.POSITIVE_INFINITY;

    static final String LP = """
            \\ A comment
            Maximize
             profit: 2 x + 0 y + gen + 7 - [ 2 x ^ 2 + 2 x * y + 6 y^2 ] / 2
            Subject To
             band: 1 <= x + 2 gen <= 5
             link: y - gen = -3
            Bounds
             x free
             -inf <= y <= -1
             gen <= 4
            End
            """;

    static final String MPS = """
            NAME sample
            OBJSENSE
                MAX
            ROWS
             N  profit
             G  band
             E  link
            COLUMNS
                x         profit    2              band      1
                y         link      1
                gen       profit    1              band      2
                gen       link      -1
            RHS
                rhs       profit    -7             band      1
                rhs       link      -3
            RANGES
                rng       band      4
            BOUNDS
             FR bnd       x
             MI bnd       y
             UP bnd       y         -1
             UP bnd       gen       4
            QUADOBJ
                x         x         -2
                x         y         -1
                y         y         -6
            ENDATA
            """;

    private Samples() {}

    static QuadraticProgram read(Path folder, String name, String text) {
        new Jobs(folder).write(name, text);
        return ProgramFiles.read(folder.resolve(name));
    }

    /** Applies changes of the form {@code old => new}, joined by {@code &&}, in which ~ is a line's end. */
    static String changed(String text, String changes) {
        String result = text;
        for (String change : changes.replace('~', '\n').split(" && ", -1)) {
            String[] sides = change.split(" =>", -1);
            assertThat(result).contains(sides[0]);
            result = result.replace(sides[0], sides[1].startsWith(" ") ? sides[1].substring(1) : sides[1]);
        }
        return result;
    }

    static void assertIsSample(QuadraticProgram program) {
        assertThat(program.maximises()).isTrue();
        assertThat(program.constant()).isEqualTo(7);
        assertThat(program.linear()).containsExactly(2, 0, 1);
        assertThat(dense(program.quadratic())).isDeepEqualTo(new double[][] {{-2, -1, 0}, {-1, -6, 0}, {0, 0, 0}});
        assertThat(dense(program.matrix())).isDeepEqualTo(new double[][] {{1, 0, 2}, {0, 1, -1}});
        assertThat(program.variables().lower()).containsExactly(-INF, -INF, 0);
        assertThat(program.variables().upper()).containsExactly(INF, -1, 4);
        assertThat(program.rows().lower()).containsExactly(1, -3);
        assertThat(program.rows().upper()).containsExactly(5, -3);
    }

    private static double[][] dense(SparseMatrix matrix) {
        double[][] dense = new double[matrix.rows()][matrix.columns()];
        matrix.forEach((row, column, value) -> dense[row][column] = value);
        return dense;
    }
}
