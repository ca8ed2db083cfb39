package admm.internal.job.program;

import static admm.internal.job.Jobs.assertRefused;
import static admm.internal.job.program.Samples.assertIsSample;
import static admm.internal.job.program.Samples.changed;
import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.programs.model.QuadraticProgram;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpReaderTest {
    @TempDir
    Path folder;

    private QuadraticProgram read(String changes) {
        return Samples.read(folder, "a.lp", changed(Samples.LP, changes));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Maximize~ => MAX  && Subject To => s.t. && Bounds => bound",
                "profit: => && Subject To => such that",
                "2 x + 0 y + gen + 7 => 7+x+0y+.1e1x - -gen",
                "- [ 2 x ^ 2 + 2 x * y + 6 y^2 ] / 2 => + [~-2 x * x~-1 x*y - y * x~-6 y ^2]/2",
                "+ 7 - => - && / 2 => / 2 + 7",
                "1 <= x + 2 gen <= 5 => 5 >= x~+ 2~gen~> 1",
                "y - gen = -3 => - gen + y == - 3 \\ why",
                "x free => -1e30 <= x <= +1e20 && -inf <= y <= -1 => y =< -1~y >= -Infinity",
                "gen <= 4 => 4 >= gen",
                "End => Binaries~Generals~Semi-Continuous~SOS~End",
                "x  => x[a-b,-1]  && Max => max",
                "+ 7 => + 7 Constant && End => Constant = 1~End",
                "+ 7 => + 7 ONE_VAR_CONSTANT && End => 1 <= ONE_VAR_CONSTANT <= 1~End",
                "+ 7 => + 7 ONE_VAR_CONSTANT && Bounds => c_e_ONE_VAR_CONSTANT:~ONE_VAR_CONSTANT = 1.0~Bounds",
                "+ 7 => + 7 + __dummy && Bounds => _dummy: __dummy = 0~Bounds",
                "1 <= x + 2 gen <= 5 => x + 2 gen - Rgband = 1 && End => 0 <= Rgband <= 4~End",
                "1 <= x + 2 gen <= 5 => x + 2 gen + Rgband = 5 && End => Rgband <= 4~End"
            })
    void everySpellingGivesTheSameProgram(String changes) {
        assertIsSample(read(changes));
    }

    @Test
    void keepsNamesAndLinesAndNamesTheOtherRows() {
        QuadraticProgram program = read("band: => && link: => c1:");
        assertThat(program.rows().names()).containsExactly("c1_", "c1");
        assertThat(program.rows().lines()).containsExactly(5, 6);
        assertThat(program.variables().names()).containsExactly("x", "y", "gen");
        assertThat(program.variables().lines()).containsExactly(3, 3, 3);
    }

    @Test
    void readsRowsWithoutVariables() {
        QuadraticProgram program = read("Bounds => a: 0 <= 5~b: >= -2~c: 0 <= 0 <= 1~d: 0 >= -1~Bounds");
        assertThat(program.rows().lower()).endsWith(-Samples.INF, -2, 0, -1);
        assertThat(program.rows().upper()).endsWith(5, Samples.INF, 1, Samples.INF);
    }

    @Test
    void keepsAUsersVariablesThatHaveTheNamesOfAWritersOwn() {
        QuadraticProgram program = read("+ 7 => + Constant + Rglink && - gen = => - gen + Rglink =");
        assertThat(program.variables().names()).contains("Constant", "Rglink");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            End~ =>                                  | 10 | cut short
            End => End~Minimize                      | 12 | after End
            End => General~ gen~End                  | 12 | 'gen' is listed among integer
            End => semi-continuous~ x~End            | 12 | semi-continuous
            End => Semicontinuous~x~End              | 12 | semi-continuous
            End => SOS~ s1: S1:: x:1 y:2~End         | 12 | SOS
            y - gen => y + [ x ^ 2 ]                 | 6  | quadratic constraint
            y - gen = -3 => gen = 1 -> y <= 2        | 6  | indicator
            = -3 => = -3 x                           | 6  | follows the row's right-hand side
            = -3 => = -3,5                           | 6  | '3,5' is not a number
            = -3 => = NaN                            | 6  | 'NaN' is not a number
            = -3 => >= 1e30                          | 6  | at least infinity
            y - gen => y - gen + 2                   | 6  | constant
            y - gen => y − gen                       | 6  | Write -
            y - gen => y - 1e25 gen                  | 6  | infinite
            y - gen => y gen                         | 6  | 'gen' stands where a comparison
            link: => band:                           | 6  | name of the one in line 5
            1 <= x => 1 >= x                         | 5  | both be <=
            1 <= x => 6 <= x                         | 5  | at least 6 and at most 5
            -inf <= y => y                           | 9  | no lower bound
            gen <= 4 => 5 <= gen <= 4                | 10 | at least 5 and at most 4
            ] / 2 => ]                               | 3  | no / 2
            y^2 => y^3                               | 3  | exponent 2
            + gen + 7 => + gen^2                     | 3  | brackets
            2 x * y => 20 x * y                      | 3  | not concave
            Maximize => Minimize                     | 3  | not convex
            Maximize => max:                         | 2  | lp_solve
            Maximize => Maximize multi-objectives    | 2  | several objectives
            Maximize~ =>                             | 2  | Minimize or Maximize
            """)
    void refusesWithTheFileAndLine(String changes, int line, String words) {
        assertRefused(() -> read(changes), "a.lp, line " + line + ":", words);
    }
}
