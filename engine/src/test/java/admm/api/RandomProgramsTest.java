package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.api.PlantedPrograms.Kind;
import admm.internal.programs.model.Ranges;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Programs of every awkward kind, against their planted optimum. {@code -Dadmm.seeds=200} runs the long version. */
class RandomProgramsTest {
    private static final int SEEDS = Integer.getInteger("admm.seeds", 10);
    private static final Solver SOLVER = Solver.open();

    @AfterAll
    static void close() {
        SOLVER.close();
    }

    private static Result solve(PlantedPrograms planted) {
        return SOLVER.solve(Problem.ofPrograms(planted.programs));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"INFEASIBLE", "UNBOUNDED"})
    void theRunEndsAtAFeasiblePointWithThePooledOptimum(Kind kind) {
        int[] rounds = new int[SEEDS];
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedPrograms planted = new PlantedPrograms(kind, seed);
            Result result = solve(planted);
            assertThat(result.status()).as("seed %d: %s", seed, result).isEqualTo(Status.CONVERGED);
            rounds[seed] = result.rounds();
            assertThat(result.objective()).as("seed " + seed).isCloseTo(planted.optimum, within(2e-8 * planted.size));
            for (int agent = 0; agent < planted.programs.size(); agent++) {
                Map<String, Double> values = new HashMap<>(result.variables("a" + agent));
                for (int place = 0; place < result.names().size(); place++) {
                    values.put(result.names().get(place), result.solution()[place]);
                }
                for (PlantedPrograms.Row row : planted.rows.get(agent)) {
                    double room = 1e-6
                            * row.entries().entrySet().stream()
                                    .mapToDouble(
                                            entry -> Math.abs(entry.getValue() * planted.point.get(entry.getKey())))
                                    .sum();
                    assertThat(PlantedPrograms.valueAt(row.entries(), values))
                            .as("seed %d, %s", seed, row.name())
                            .isBetween(row.lower() - room, row.upper() + room);
                }
            }
        }
        Arrays.sort(rounds);
        assertThat(rounds[SEEDS / 2]).as("the median of the rounds").isLessThanOrEqualTo(60);
        assertThat(rounds[SEEDS * 9 / 10]).as("nine in ten").isLessThanOrEqualTo(300);
    }

    @Test
    void aUniqueSolutionHasThePlantedVariablesAndPrices() {
        int withRate = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            PlantedPrograms planted = new PlantedPrograms(Kind.PLAIN, seed);
            Result result = solve(planted);
            for (int agent = 0; agent < planted.programs.size(); agent++) {
                result.variables("a" + agent)
                        .forEach((name, value) -> assertThat(value).isCloseTo(planted.point.get(name), within(1e-5)));
            }
            // Where the rows that hold depend on each other, the prices are not unique, and there is no α.
            for (int agent = 0;
                    agent < planted.programs.size()
                            && result.predictedRate().isPresent()
                            && hasIndependentRows(planted, agent);
                    agent++) {
                withRate++;
                for (PlantedPrograms.Row row : planted.rows.get(agent)) {
                    assertThat(result.prices("a" + agent).get(row.name()))
                            .as("seed %d, %s", seed, row.name())
                            .isCloseTo(row.price(), within(1e-4));
                }
            }
        }
        assertThat(withRate).isGreaterThan(SEEDS / 2);
    }

    /** Surely so if each row that holds has a variable of its own that is off its bounds. */
    private static boolean hasIndependentRows(PlantedPrograms planted, int agent) {
        List<PlantedPrograms.Row> holding = planted.rows.get(agent).subList(0, 3);
        Ranges bounds = planted.programs.get(agent).model().variables();
        return holding.stream()
                .allMatch(row -> row.entries().keySet().stream()
                        .anyMatch(name -> bounds.lower()[bounds.names().indexOf(name)] < planted.point.get(name)
                                && holding.stream()
                                                .filter(other -> other.entries().containsKey(name))
                                                .count()
                                        == 1));
    }

    @Test
    void anInfeasibleJobNamesTheAgentsAndVariablesAtOdds() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Result result = solve(new PlantedPrograms(Kind.INFEASIBLE, seed));
            assertThat(result.status()).as("seed " + seed).isEqualTo(Status.DIVERGED);
            assertThat(result.message()).as("seed " + seed).contains("infeasible", "a0, a1", "right0");
        }
    }

    @Test
    void anUnboundedJobNamesItsDirection() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Result result = solve(new PlantedPrograms(Kind.UNBOUNDED, seed));
            assertThat(result.status()).as("seed " + seed).isEqualTo(Status.DIVERGED);
            assertThat(result.message()).as("seed " + seed).contains("unbounded", "ray");
        }
    }
}
