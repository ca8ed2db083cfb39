package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class TableTest {
    /** Among adults, y is exactly 1 + age for f, and 3 + 2 age for m. */
    private static final List<Table> SITES = List.of(
            Table.empty()
                    .with("y", 21, 63, 41, 0, 5)
                    .with("age", 20, 30, 40, 9, Double.NaN)
                    .with("sex", "f", "m", "f", "m", "f"),
            Table.empty()
                    .with("sex", "m", "m", null, "f")
                    .with("age", 50, 25, 70, 60)
                    .with("y", 103, 53, 0, 61));

    @Test
    void aFormulaIsFittedToTablesInMemory() {
        Result result = Problem.ofFormula("least-squares", "y ~ sex * age", SITES)
                .set("model.subset", "age >= 18")
                .solve();

        assertThat(result.names()).containsExactly("(intercept)", "sex=m", "age", "sex=m:age");
        assertThat(result.solution()).containsExactly(new double[] {1, 2, 1, 1}, within(1e-5));
    }

    @Test
    void faultsNameTheAgentAndTheRow() {
        assertThatThrownBy(Problem.ofFormula("least-squares", "log(y) ~ age", SITES)::solve)
                .isInstanceOf(AdmmException.class)
                .hasMessageContaining("the table of agent 1, line 3: 'log(y)' gives no finite number");
        assertThatThrownBy(() -> SITES.get(0).with("bmi", 1, 2))
                .isInstanceOf(AdmmException.class)
                .hasMessageContaining("must have 5");
    }

    @Test
    void newRowsAreScoredByTheFitsTerms() {
        Fit fit = Problem.ofFormula("least-squares", "y ~ sex * scale(age)", SITES)
                .set("model.subset", "age >= 18")
                .solve()
                .fit();
        double[][] scores =
                fit.predict(Table.empty().with("age", 10, 10, Double.NaN, 10).with("sex", "m", "f", "f", "x"));

        assertThat(scores[0][0]).isCloseTo(23, within(1e-5));
        assertThat(scores[1][0]).isCloseTo(11, within(1e-5));
        assertThat(scores[2][0]).isNaN();
        assertThat(scores[3][0]).isNaN();
        assertThatThrownBy(() -> fit.predict(Table.empty().with("age", 10)))
                .isInstanceOf(AdmmException.class)
                .hasMessageContaining("'sex'");
        assertThatThrownBy(() -> fit.predict(Table.empty().with("age", "old").with("sex", "f")))
                .isInstanceOf(AdmmException.class)
                .hasMessageContaining("'age'");
    }

    @Test
    void theFirstListedLevelOfAnOutcomeIsTheFailure() {
        Table site =
                Table.empty().with("state", "alive", "alive", "alive", "dead").with("dose", 0, 0, 0, 0);
        Problem problem = Problem.ofFormula("logistic", "state ~ offset(dose)", List.of(site, site))
                .set("model.levels.state", "[dead, alive]");
        double[][] chances = problem.solve().fit().predict(Table.empty().with("dose", 0, Math.log(3)));

        assertThat(chances[0][0]).isCloseTo(0.75, within(1e-7));
        assertThat(chances[1][0]).isCloseTo(0.9, within(1e-7));
    }

    @Test
    void theSettingsInForceHaveEveryAutoResolved() {
        Problem problem = Problem.ofFormula("least-squares", "y ~ age", SITES)
                .tolerance(1e-6)
                .set("model.l1", 2);
        Result result = problem.solve();
        SolverSettings settings = result.settings().orElseThrow();

        assertThat(List.of(settings.method(), settings.metric(), settings.stop()))
                .containsExactly("tuned", "full", "error");
        assertThat(settings.tolerance()).isEqualTo(1e-6);
        assertThat(result.fit().l1()).isEqualTo(2);
        assertThat(problem.set("solver.method", "paper")
                        .set("solver.rho", 3)
                        .rate()
                        .settings())
                .isEqualTo(new SolverSettings("paper", "scalar", 3, 1, OptionalDouble.empty(), 1e-6, "error", 100_000));
    }
}
