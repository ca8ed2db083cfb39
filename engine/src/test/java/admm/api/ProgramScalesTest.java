package admm.api;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Programs whose variables differ by many orders of magnitude, which must not sway a run's verdict. */
class ProgramScalesTest {
    private static final int PERIODS = 60;
    private static final int MOST_ROUNDS = 1000;

    /** w0, w1 and so on, each at most the factor times the one before. */
    private static ProgramDraft chain(double factor) {
        ProgramDraft draft = Program.named("chain").variable("w0", 0, POSITIVE_INFINITY);
        for (int k = 1; k <= PERIODS; k++) {
            draft.variable("w" + k, 0, POSITIVE_INFINITY)
                    .row("r" + k, Map.of("w" + k, 1.0, "w" + (k - 1), -factor), NEGATIVE_INFINITY, 0);
        }
        return draft;
    }

    private static Result solve(Program first, Program second) {
        try (Solver solver = Solver.open()) {
            return solver.solve(Problem.ofPrograms(List.of(first, second)).set("solver.max-rounds", MOST_ROUNDS));
        }
    }

    @Test
    void anOptimumFarBeyondEveryLimitIsNotCalledUnbounded() {
        Result result = solve(
                chain(1.4).cost("w" + PERIODS, 1).maximise(),
                Program.named("start").variable("w0", 0, 1).maximise());

        assertThat(result.status()).as(result.message()).isEqualTo(Status.CONVERGED);
        assertThat(result.objective()).isCloseTo(Math.pow(1.4, PERIODS), withinPercentage(1e-5));
    }

    @Test
    void aHugeVariableOfOneAgentDoesNotHideADisagreement() {
        Program above = Program.named("above")
                .variable("x", 1.001, POSITIVE_INFINITY)
                .variable("huge", 1e9, POSITIVE_INFINITY)
                .cost("x", 1)
                .cost("huge", 1)
                .minimise();
        Program below = Program.named("below").variable("x", 0, 1).cost("x", 1).minimise();

        assertThat(solve(above, below).status()).isNotEqualTo(Status.CONVERGED);
    }
}
