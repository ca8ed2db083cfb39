package admm.internal.job.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.linalg.Vectors;
import admm.internal.job.Jobs;
import admm.internal.job.ProblemSpec;
import admm.internal.models.formula.Formula;
import admm.internal.models.formula.RowFilter;
import admm.internal.models.schema.RowMinimums;
import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the text, there is a model or a message. {@code -Dadmm.seeds} multiplies the number of texts. */
class FormulaFuzzTest {
    private static final int SEEDS = Integer.getInteger("admm.seeds", 1);
    private static final List<String> SOUND = List.of(
            "y ~ a * s + log( b ) - 1",
            "y ~ ( a + b + s ) ^ 2 + offset( sqrt( b ) )",
            "y > 2 ~ . - b + factor( g , levels = c( 1 , 2 ) ) / a",
            "y ~ poly( a , 2 ) : s + I( scale( b ) ^ 2 ) + I( s == 'm' & ! is.na( a ) )",
            "y ~ ns( a , knots = c( 3 , 5 ) , Boundary.knots = c( 0 , 9 ) ) + cut( b , c( 0 , 2 , Inf ) )",
            "cbind( y , g ) ~ bs( a , degree = 1 , Boundary.knots = 1 : 2 ) + relevel( s , ref = 'm' )",
            "Surv( b , g ) ~ pmin( a , 3 ) + strata( s ) + ifelse( g %in% c( 1 , 3 ) , a , b )");
    private static final List<String> PIECES = List.of((String.join(" ", SOUND)
                    + " ` ' \" \\ 1e999 0 NA TRUE -0 %% %/% | $ é \uD83D \0 `a` '' 1e-320 exp( ( ) ) 20 9999")
            .split(" "));

    private static String mutated(Random random) {
        List<String> tokens =
                new ArrayList<>(List.of(SOUND.get(random.nextInt(SOUND.size())).split(" ")));
        for (int edits = random.nextInt(3); edits >= 0; edits--) {
            int at = random.nextInt(tokens.size());
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(4)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.add(at, piece);
                default -> tokens.set(at, piece);
            }
        }
        return String.join(" ", tokens);
    }

    @Test
    void aTextIsRefusedAtSomePlaceOrHasAStandardSpellingThatParsesAlike() {
        Random random = new Random(1);
        int parsed = 0;
        for (int trial = 0; trial < 5000 * SEEDS; trial++) {
            String text = mutated(random);
            String standard;
            try {
                standard = Formula.parse(text).text();
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage())
                        .as(text)
                        .startsWith("model.formula, character ")
                        .endsWith("^");
                continue;
            }
            assertThat(Formula.parse(standard).text()).as(text).isEqualTo(standard);
            parsed++;
        }
        assertThat(parsed).isGreaterThan(100);
    }

    @Test
    void aFormulaThatParsesGivesFiniteColumnsOrAMessage(@TempDir Path folder) {
        Random random = new Random(2);
        Jobs jobs = new Jobs(folder)
                .write(
                        "t.csv",
                        IntStream.range(0, 40)
                                .mapToObj(i -> i % 5 + "," + (i == 7 ? "NA" : i % 9) + "," + (1 + i % 7) + ","
                                        + (1 + i % 3 % 2) + "," + (i % 4 < 2 ? "m" : "f"))
                                .collect(Collectors.joining("\n", "y,a,b,g,s\n", "\n")));
        int fitted = 0;
        for (int trial = 0; trial < 2000 * SEEDS; trial++) {
            String text = mutated(random);
            String loss = text.startsWith("Surv") ? "cox" : text.startsWith("cbind") ? "logistic" : "least-squares";
            try {
                Formula.parse(text);
                ProblemSpec.Fit fit = jobs.fit("data { file = t.csv, agents = 2 }\nmodel { loss = " + loss
                        + ", formula = " + ConfigUtil.quoteString(text.replace('\uD83D', 'x')) + " }");
                Jobs.Agreed read = Jobs.agree(fit);
                assertThat(Vectors.isFinite(read.rows("1").target())
                                && Vectors.isFinite(read.schema().scaling().scales()))
                        .as(text)
                        .isTrue();
                fitted++;
                new RowMinimums(1, 2).require("1", read.sites().data().get("1"), fit.model());
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).as(text).isNotBlank();
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
        }
        assertThat(fitted).isGreaterThan(30);
    }

    @Test
    void lengthDepthAndColumnsAreBounded() {
        String many = IntStream.range(0, 200).mapToObj(j -> "x" + j).collect(Collectors.joining(" + ", "(", ")"));
        assertBeyond("y ~ a" + " + a".repeat(Limits.MAX_FORMULA_LENGTH), "20000 characters");
        for (String opening : List.of("(", "-", "!", "log(", "a^")) {
            assertBeyond("y ~ I(" + opening.repeat(4000) + "a", "50 levels");
        }
        assertBeyond("y ~ " + many + "^20", "too many terms");
        assertBeyond("y ~ poly(a, 20):poly(b, 20):poly(c, 20):poly(d, 20)", "10000 columns");
        assertBeyond("y ~ poly(a, 21)", "from 1 to 20");
        assertBeyond("y ~ cut(a, 1:1e9)", "10000 steps");
        assertThat(RowFilter.parseSubset("a" + "+a".repeat(9000) + " > 0").mentions())
                .hasSize(9001);
    }

    private static void assertBeyond(String text, String limit) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(limit);
    }
}
