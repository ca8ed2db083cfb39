package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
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
}
