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

class MpsReaderTest {
    @TempDir
    Path folder;

    private QuadraticProgram read(String changes) {
        return Samples.read(folder, "a.mps", changed(Samples.MPS, changes));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OBJSENSE~    MAX => OBJSENSE MAXIMIZE",
                "    MAX => MAX",
                "OBJSENSE~    MAX~ => && NAME => *SENSE:Maximize~NAME",
                "    rhs       => RHS  &&     gen => gen",
                "rhs => && bnd => && rng =>",
                " E  link =>  E  link~ N  other && link      -1 => link -1 other 9 && link      -3 => link -3 other 2",
                " N  profit =>  N  other~ N  profit && ROWS => OBJNAME~ profit~ROWS",
                " G  band =>  L  band && -7             band      1 => -7 band 5 && band      4 => band -4",
                " G  band =>  E  band",
                " G  band =>  E  band && -7             band      1 => -7 band 5 && band      4 => band -4",
                " FR bnd       x =>  LO bnd x -1e30~ PL bnd x",
                " FR bnd       x =>  MI bnd x 0~ UP bnd x Inf",
                "gen       4 => gen 0.4D+1",
                "QUADOBJ => QSECTION profit",
                "x         y         -1 => y x -1",
                "QUADOBJ => QMATRIX && ENDATA =>  y x -1~ENDATA",
                "NAME => * Source: Pyomo MPS Writer~NAME",
                "NAME => * Source: Pyomo MPS Writer~NAME && ENDATA =>  y x -1~ENDATA",
                "RHS~ =>  M 'MARKER' 'INTORG'~ M 'MARKER' 'INTEND'~RHS~",
                "RHS~ =>  __dummy profit 1~RHS~ && QUADOBJ =>  FX bnd __dummy 0~QUADOBJ"
            })
    void everySpellingGivesTheSameProgram(String changes) {
        assertIsSample(read(changes));
    }

    @Test
    void pyomoMayDeclareAVariableAfterTheColumns() {
        QuadraticProgram program =
                read("NAME => * Source: Pyomo MPS Writer~NAME && QUADOBJ =>  FR bnd z~QUADOBJ~ z z -8");
        assertThat(program.variables().names()).containsExactly("x", "y", "gen", "z");
        assertThat(program.quadratic().times(new double[] {0, 0, 0, 1})).containsExactly(0, 0, 0, -8);
    }

    @Test
    void fixedColumnsAllowSpacesInNames() {
        QuadraticProgram program = read("gen => g 1 && link => l  k && rhs => r 1");
        assertIsSample(program);
        assertThat(program.variables().names()).containsExactly("x", "y", "g 1");
        assertThat(program.variables().lines()).containsExactly(9, 10, 11);
        assertThat(program.rows().names()).containsExactly("band", "l  k");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ENDATA~ =>                                   | 26 | cut short
            ENDATA => ENDATA~QMATRIX                     | 28 | after ENDATA
            MAX => BIG                                   | 3  | MIN or MAX
            NAME => *SENSE:Minimize~NAME                 | 4  | earlier line
            E  link => E  band                           | 7  | name of the one in line 6
            N  profit => N  profit 2 1 0 0               | 5  | several objectives
            COLUMNS => COLUMNS~ M 'MARKER' 'INTORG'      | 10 | 'x' is integer
            gen       link => x link                     | 12 | name of the one in line 9
            gen       link => gen band                   | 12 | second entry
            gen       link => gen lnk                    | 12 | no row 'lnk'
            link      -1 => link nan                     | 12 | 'nan' is not a number
            link      -1 => link 1f                      | 12 | '1f' is not a number
            link      -1 => link 1e30                    | 12 | infinite
            rhs       link => other link                 | 15 | second set
            rhs       link => rhs band                   | 15 | second right-hand side
            rng       band => rng profit                 | 17 | cannot have a range
            FR bnd => BV bnd                             | 19 | integer
            UP bnd       gen => SC bnd gen               | 22 | semi-continuous
            MI bnd       y => LO bnd gen 0               | 21 | no lower bound
            MI bnd       y => LO bnd y 0                 | 21 | at least 0 and at most -1
            MI bnd       y => UP bnd y 3                 | 21 | another upper bound in line 20
            bnd       gen => bnd gem                     | 22 | no variable 'gem'
            QUADOBJ => QMATRIX                           | 25 | no equal mirror entry
            y         y         -6 => y x -1             | 26 | lists one triangle
            y         y         -6 => x y -1             | 26 | also in line 25
            y         -6 => y 6                          | 25 | not concave
            QUADOBJ => QSECTION band                     | 23 | quadratic constraint
            QUADOBJ => QCMATRIX band                     | 24 | quadratic constraint
            QUADOBJ => SOS                               | 24 | SOS
            QUADOBJ => INDICATORS                        | 24 | indicator
            link => l  k && -6 => -z                     | 26 | '-z' is not a number
            """)
    void refusesWithTheFileAndLine(String changes, int line, String words) {
        assertRefused(() -> read(changes), "a.mps, line " + line + ":", words);
    }
}
