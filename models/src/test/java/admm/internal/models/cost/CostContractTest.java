package admm.internal.models.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.Draws;
import admm.internal.core.prox.Exponential;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.ProxSolver;
import admm.internal.core.prox.Quadratic;
import admm.internal.core.prox.SmoothProx;
import admm.internal.core.prox.TiltedProx;
import admm.internal.models.family.Family;
import admm.internal.models.family.SiteLoss;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every cost and every way of taking its prox step must satisfy. */
class CostContractTest {
    private static final int K = 6;

    /** A solver for the cost; {@code options} says what it was asked for. */
    record Case(String name, ConvexCost cost, ProxOptions options) {
        ProxSolver solver(Symmetric penalty) {
            ProxSolver solver = cost.proxSolver(options);
            solver.setPenalty(penalty);
            return solver;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** Shows no more of a cost than a user's own would. */
    record Veiled(ConvexCost cost, ConvexCost.Knowledge knowledge) implements ConvexCost {
        @Override
        public int dimension() {
            return cost.dimension();
        }

        @Override
        public double value(double[] x) {
            return cost.value(x);
        }

        @Override
        public double[] gradient(double[] x) {
            return cost.gradient(x);
        }

        @Override
        public Symmetric hessian(double[] x) {
            assertThat(knowledge).isEqualTo(Knowledge.HESSIAN);
            return cost.hessian(x);
        }

        @Override
        public ProxSolver proxSolver(ProxOptions options) {
            return SmoothProx.of(this);
        }
    }

    static Stream<Case> costs() {
        Draws draws = new Draws(1);
        Map<String, ConvexCost> costs = new LinkedHashMap<>();
        costs.put("centred quadratic", Quadratic.centered(Draws.gram(draws.rows(9, K)), draws.vector(K, 1)));
        costs.put("singular quadratic", Quadratic.linear(Draws.gram(draws.rows(2, K)), draws.vector(K, 1)));
        costs.put("exponential", new Exponential(draws.vector(K, 1)));
        for (Family family : Family.all()) {
            String name = family.name();
            SyntheticRows rows = SyntheticRows.ofDimension(family, 30, K, 2);
            costs.put("dense " + name, rows.cost(false, 0.5));
            rows.cost(false, 0.5).surrogate().ifPresent(guide -> costs.put("surrogate of " + name, guide));
            costs.put("sparse " + name, rows.cost(true, 0));
            costs.put(
                    "two rows of " + name,
                    SyntheticRows.ofDimension(family, 2, K, 3).cost(false, 0));
        }

        return costs.entrySet().stream().map(entry -> new Case(entry.getKey(), entry.getValue(), ProxOptions.EXACT));
    }

    static Stream<Case> exactSolvers() {
        return costs().flatMap(plain -> Stream.concat(
                Stream.of(ConvexCost.Knowledge.GRADIENT, ConvexCost.Knowledge.HESSIAN)
                        .map(known -> new Case(
                                plain + " by its " + known, new Veiled(plain.cost(), known), ProxOptions.EXACT)),
                plain.cost() instanceof ModelCost ? variants(plain, 0) : Stream.of(plain)));
    }

    static Stream<Case> slackSolvers() {
        return costs().filter(plain -> plain.cost() instanceof ModelCost)
                .flatMap(plain -> Stream.concat(variants(plain, 2e-3), variants(plain, 3e-2)));
    }

    static Stream<Case> allSolvers() {
        return Stream.concat(exactSolvers(), slackSolvers());
    }

    private static Stream<Case> variants(Case plain, double slack) {
        Nonsmooth term = new Draws(plain.name().length()).term(K, 3);
        return Stream.of(
                new Case(plain + ", slack " + slack, plain.cost(), new ProxOptions(null, slack, false)),
                new Case(plain + ", nonsmooth, slack " + slack, plain.cost(), new ProxOptions(term, slack, false)),
                new Case(plain + ", matrix-free, slack " + slack, plain.cost(), new ProxOptions(null, slack, true)),
                new Case(plain + ", both, slack " + slack, plain.cost(), new ProxOptions(term, slack, true)));
    }

    @ParameterizedTest
    @MethodSource("costs")
    void derivativesMatchDifferences(Case subject) {
        ConvexCost cost = subject.cost();
        double[] x = new Draws(4).vector(K, 0.3);
        Symmetric hessian = cost.hessian(x);
        double step = 1e-6;
        for (int k = 0; k < K; k++) {
            double[] above = x.clone();
            double[] below = x.clone();
            above[k] += step;
            below[k] -= step;
            assertThat(cost.gradient(x)[k])
                    .isCloseTo((cost.value(above) - cost.value(below)) / (2 * step), within(1e-7));
            double[] column = Vectors.scaled(0.5 / step, Vectors.minus(cost.gradient(above), cost.gradient(below)));
            for (int j = 0; j < K; j++) {
                assertThat(hessian.get(j, k)).isEqualTo(hessian.get(k, j)).isCloseTo(column[j], within(1e-7));
            }
        }
        assertThat(cost.hessianDiagonal(x)).containsExactly(hessian.diagonal(), within(1e-12));
        if (cost instanceof ModelCost model) {
            double[] vector = new Draws(5).vector(K, 1);
            assertThat(model.hessianOperator(x).times(vector)).containsExactly(hessian.times(vector), within(1e-12));
            double[] sum = new double[K];
            double[] gradient = new double[K];
            model.loss().evaluate(x, gradient);
            SiteLoss.RowScores scores = model.loss().scores(x);
            IntStream.range(0, subject.name().startsWith("two rows") ? 2 : 30).forEach(row -> scores.addTo(sum, row));
            assertThat(sum).containsExactly(gradient, within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("exactSolvers")
    void proxMatchesTheProximalGradientMethod(Case subject) {
        Draws draws = new Draws(5);
        Nonsmooth term = subject.options().nonsmooth();
        for (Symmetric penalty : draws.penalties(K)) {
            ProxSolver solver = subject.solver(penalty);
            double[] x = new double[K];
            for (int round = 0; round < 2; round++) {
                double[] anchor = draws.vector(K, 0.5);
                double value = solver.step(anchor, x);
                double[] naive = naiveProx(subject, penalty, anchor);
                assertThat(x).containsExactly(naive, within(1e-12));
                assertThat(value)
                        .isCloseTo(subject.cost().value(x) + (term == null ? 0 : term.value(x)), within(1e-11));
                if (term != null) {
                    assertThat(term.active(x)).isEqualTo(term.active(naive));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("tiltedSolvers")
    void aTiltIsAShiftOfTheAnchor(Case subject) {
        Draws draws = new Draws(9);
        Symmetric penalty = draws.penalties(K).get(2);
        double[] centre = draws.vector(K, 0.5);
        double[] shift = draws.vector(K, 0.5);
        double[] tilted = new double[K];
        double[] shifted = new double[K];
        double value = ((TiltedProx) subject.solver(penalty)).step(centre, penalty.times(shift), tilted);
        assertThat(value).isCloseTo(subject.solver(penalty).step(Vectors.minus(centre, shift), shifted), within(1e-11));
        assertThat(tilted).containsExactly(shifted, within(1e-13));
    }

    static Stream<Case> tiltedSolvers() {
        return exactSolvers().filter(subject -> subject.cost().proxSolver(subject.options()) instanceof TiltedProx);
    }

    private static double[] naiveProx(Case subject, Symmetric penalty, double[] anchor) {
        double[] x = new double[K];
        for (int iteration = 0; iteration < 100_000; iteration++) {
            double[] gradient = penalty.times(Vectors.minus(x, anchor));
            Vectors.addScaled(gradient, 1, subject.cost().gradient(x));
            double[] next =
                    Draws.shrink(x, gradient, 1.0 / 128, subject.options().nonsmooth());
            if (Vectors.distance(next, x) < 1e-15) {
                return next;
            }
            x = next;
        }
        throw new AssertionError("the naive twin did not converge");
    }

    @ParameterizedTest
    @MethodSource("slackSolvers")
    void errorStaysWithinTheSlackAndSoVanishes(Case subject) {
        Draws draws = new Draws(6);
        ProxOptions options = subject.options();
        for (Symmetric penalty : draws.penalties(K)) {
            ProxSolver solver = subject.solver(penalty);
            ProxSolver exact =
                    new Case("", subject.cost(), new ProxOptions(options.nonsmooth(), 0, false)).solver(penalty);
            double[] x = new double[K];
            double[] limit = draws.vector(K, 0.5);
            for (int round = 0; round < 40; round++) {
                double[] anchor = Vectors.minus(limit, draws.vector(K, Math.pow(0.3, round)));
                double[] before = x.clone();
                double[] truth = x.clone();
                solver.step(anchor, x);
                exact.step(anchor, truth);
                double moved = Math.sqrt(penalty.quadraticForm(Vectors.minus(x, before)));
                assertThat(Math.sqrt(penalty.quadraticForm(Vectors.minus(x, truth))))
                        .isLessThanOrEqualTo(options.slack() * moved + 1e-13);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("allSolvers")
    void aRestoredSolverGoesOnWithTheSameBits(Case subject) {
        Draws draws = new Draws(7);
        List<Symmetric> penalties = draws.penalties(K);
        ProxSolver original = subject.solver(penalties.get(0));
        double[] limit = draws.vector(K, 0.5);
        double[] x = new double[K];
        for (int round = 0; round < 24; round++) {
            Symmetric penalty = penalties.get(round / 8);
            if (round % 8 == 0) {
                original.setPenalty(penalty);
            }
            if (round % 5 == 0 && subject.cost().knowledge() == ConvexCost.Knowledge.HESSIAN) {
                original.refreshHessian(x);
            }
            ProxSolver restored = subject.solver(penalty);
            restored.restore(original.memory());
            double[] anchor = Vectors.minus(limit, draws.vector(K, Math.pow(0.2, round)));
            double[] twin = x.clone();
            assertThat(restored.step(anchor, twin)).isEqualTo(original.step(anchor, x));
            assertThat(twin).isEqualTo(x);
            assertThat(restored.memory()).isEqualTo(original.memory());
        }
    }

    @ParameterizedTest
    @MethodSource("exactSolvers")
    void farAnchorsAndExtremePenaltiesGiveAStationaryPoint(Case subject) {
        Draws draws = new Draws(8);
        for (double rho : new double[] {1e-5, 1, 1e6}) {
            Symmetric penalty = new Symmetric.Scalar(K, rho);
            ProxSolver solver = subject.solver(penalty);
            double[] x = new double[K];
            for (double spread : new double[] {300, 0, 1}) {
                double[] anchor = draws.vector(K, spread);
                solver.step(anchor, x);
                double[] pull = penalty.times(Vectors.minus(x, anchor));
                double[] gradient = subject.cost().gradient(x);
                Vectors.addScaled(gradient, 1, pull);
                assertThat(Draws.shrink(x, gradient, 1, subject.options().nonsmooth()))
                        .containsExactly(x, within(1e-9 * (1 + Vectors.norm(pull) + Vectors.norm(x))));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("allSolvers")
    void anAnchorThatIsNotANumberIsAnError(Case subject) {
        double[] anchor = new double[K];
        anchor[1] = Double.NaN;
        ProxSolver solver = subject.solver(new Symmetric.Scalar(K, 1));
        assertThatThrownBy(() -> solver.step(anchor, new double[K])).isInstanceOf(BreakdownException.class);
    }
}
