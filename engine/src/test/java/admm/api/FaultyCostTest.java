package admm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.linalg.Vectors;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaultyCostTest {
    static Stream<Arguments> faults() {
        return Stream.of(
                fault(
                        ProxCost.class,
                        "prox",
                        x -> List.of().get(0),
                        "prox threw java.lang.",
                        "at admm.api.FaultyCostTest"),
                fault(ProxCost.class, "prox", x -> null, "prox returned null"),
                fault(ProxCost.class, "prox", x -> new double[3], "3 numbers, but the dimension is 2"),
                fault(ProxCost.class, "prox", x -> new double[] {0, Double.NaN}, "NaN at index 1"),
                fault(ProxCost.class, "prox", x -> Vectors.scaled(0.5, (double[]) x), "value and prox do not belong"),
                fault(ProxCost.class, "value", f -> Double.POSITIVE_INFINITY, "Leave the constraints out"),
                fault(ProxCost.class, "dimension", k -> 0, "dimension returned 0"),
                fault(GradientCost.class, "gradient", g -> new double[] {Double.NaN, 0}, "gradient returned NaN"),
                fault(GradientCost.class, "value", f -> 2 * (double) f, "value and gradient do not belong"),
                fault(HessianCost.class, "hessian", h -> new double[][] {{1, 0.5}, {0, 1}}, "not symmetric"),
                fault(HessianCost.class, "hessian", h -> new double[][] {{1, 2}, {2, 1}}, "convex"),
                fault(HessianCost.class, "hessian", h -> new double[][] {{1, 0}, null}, "hessian returned 0 numbers"));
    }

    private static Arguments fault(
            Class<? extends Cost> kind, String method, UnaryOperator<Object> change, String... words) {
        Supplier<List<Cost>> costs = () -> List.of(Costs.bowl(kind, 1), Costs.bowl(kind, 9, method, change));
        return Arguments.of(costs, List.of(words));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsPutDownToItsAgentsCost(Supplier<List<Cost>> costs, List<String> words) {
        assertThatThrownBy(() -> Problem.ofCosts(costs.get()).solve())
                .isInstanceOf(AdmmException.class)
                .hasMessageStartingWith("The cost of agent 2")
                .hasMessageContainingAll(words.toArray(String[]::new))
                .hasMessageNotContaining("bug");
    }

    @Test
    void costsOfAllKindsMixAndMayScribbleOnTheirArguments() {
        Problem problem = Problem.ofCosts(List.of(
                Costs.bowl(ProxCost.class, 1), Costs.bowl(GradientCost.class, 2), Costs.bowl(HessianCost.class, 6)));

        Result result = problem.on(Network.path()).set("solver.method", "tuned").solve();

        assertThat(result.solution()).containsExactly(new double[] {3, 3}, within(1e-9));
        assertThat(result.predictedRate()).isEmpty();
        assertThatThrownBy(problem::rate).isInstanceOf(AdmmException.class).hasMessageContaining("Hessian");
    }

    @Test
    void costsMustShareOneDimension() {
        assertThatThrownBy(() -> Problem.ofCosts(List.of(new Costs.Cosh(1), Costs.bowl(ProxCost.class, 1)))
                        .solve())
                .hasMessageContaining("agent 2 has 2 unknowns");
    }
}
