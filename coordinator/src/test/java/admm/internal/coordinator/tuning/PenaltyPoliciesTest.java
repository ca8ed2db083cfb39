package admm.internal.coordinator.tuning;

import static admm.internal.coordinator.Fixtures.evaluate;
import static admm.internal.coordinator.Fixtures.leg;
import static admm.internal.coordinator.Fixtures.now;
import static admm.internal.coordinator.Fixtures.options;
import static admm.internal.coordinator.Fixtures.parabola;
import static admm.internal.coordinator.Fixtures.plan;
import static admm.internal.coordinator.Fixtures.round;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.coordinator.Fixtures;
import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.stopping.Accuracy;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.coordinator.stopping.Imbalance;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.prox.ConvexCost;
import admm.internal.protocol.event.RoundRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each policy alone, with two agents whose costs the test chooses anew before each look. */
class PenaltyPoliciesTest {
    private static final SolverOptions TUNED = options(Method.TUNED, OptionalDouble.empty());
    private static final SolverOptions PAPER = options(Method.PAPER, OptionalDouble.empty());

    private final List<Double> evaluated = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private List<ConvexCost> costs = curving(1);

    private final Evaluator agents = (point, detail) -> {
        evaluated.add(point[0]);
        return Pending.of(evaluate(costs, point, detail));
    };

    private static List<ConvexCost> curving(double curvature) {
        return List.of(parabola(curvature, 1), parabola(curvature, 3));
    }

    private PenaltyPolicy begun(SolverOptions options, Detail detail, List<ConvexCost> publicCosts) {
        PenaltyPolicy policy = PenaltyPolicy.of(plan(options, detail, publicCosts), barrier -> null, warnings::add);
        assertThat(now(policy.begin(agents)).restart()).isNull();
        return policy;
    }

    /** A look after a round in which both agents stand at x, and report their curvature. */
    private Optional<Retuning> look(PenaltyPolicy policy, RoundRecord last, double x) {
        Leg leg = leg(List.of(last), OptionalDouble.empty(), costs, x, x);
        policy.observe(leg.curvature());
        Imbalance imbalance = new Imbalance(last.primalResidual(), last.step());
        return now(policy.review(
                leg, true, new Assessment(Accuracy.UNKNOWN, leg.solution(), imbalance, true, false), agents));
    }

    private static double penalty(PenaltyPolicy policy) {
        return policy.penalties().of(0).get(0, 0);
    }

    @Test
    void publicCostsGetThePapersBestRhoAtOnceAndKeepIt() {
        PenaltyPolicy policy = begun(PAPER, Detail.HESSIAN, curving(16));
        assertThat(penalty(policy)).isCloseTo(16, withinPercentage(1));
        assertThat(policy.penalties().rate().alpha()).isCloseTo(0.5, within(0.005));
        assertThat(policy.nextLook(new double[1])).isEmpty();
        assertThat(look(policy, round(4, 1, 1000, 1), 2)).isEmpty();
        assertThat(evaluated).isEmpty();
    }

    @Test
    void penaltiesFollowACurvatureThatHasMovedAndNoOther() {
        PenaltyPolicy policy = begun(TUNED, Detail.HESSIAN, null);
        double first = penalty(policy);
        costs = curving(1.1);
        assertThat(look(policy, round(2, 1, 1, 1), 1)).isEmpty();
        costs = curving(1.5);
        assertThat(look(policy, round(4, 1, 1, 1), 2)).contains(Retuning.IN_PLACE);
        assertThat(penalty(policy)).isCloseTo(1.5 * first, withinPercentage(5));
        assertThat(policy.retunes()).isEqualTo(1);
    }

    @Test
    void noLookIsNeededWhereTheCurvatureHasBeenCalm() {
        PenaltyPolicy policy = begun(TUNED, Detail.HESSIAN, null);
        look(policy, round(2, 1, 1, 1), 2);
        assertThat(policy.nextLook(new double[] {2.1})).isEmpty();
        assertThat(policy.nextLook(new double[] {9})).hasValue(4);
    }

    @Test
    void estimatesThatStrayAreRestartedFromTheBestPointWithMultipliersThatHoldThem() {
        PenaltyPolicy policy = begun(TUNED, Detail.HESSIAN, null);
        look(policy, round(2, 1, 1, 1), 50);
        Leg strayed = leg(List.of(round(4, 1e6, 100, 1)), OptionalDouble.empty(), curving(1000), 100, 100);
        policy.observe(strayed.curvature());

        Restart restart = now(policy.review(strayed, true, Assessment.of(Accuracy.UNKNOWN, strayed.solution()), agents))
                .orElseThrow()
                .restart();
        assertThat(evaluated).containsExactly(0.0, 100.0, 0.0);
        assertThat(restart.point()).containsExactly(0);
        assertThat(restart.multipliers().get(0)[0]).containsExactly(-1);
        assertThat(restart.multipliers().get(1)[0]).containsExactly(1);
        assertThat(policy.detailAtLook())
                .as("the estimates' own curvature no longer counts")
                .isEqualTo(Detail.VALUE);
    }

    @Test
    void aWarmStartIsTakenOnlyIfItIsBetterThanAColdOne() {
        for (double warm : new double[] {1.5, 40}) {
            SolverOptions options = TUNED.with(new Start.Warm(List.of(), new double[] {warm}));
            Retuning first = now(PenaltyPolicy.of(plan(options, Detail.HESSIAN, null), barrier -> null, warnings::add)
                    .begin(agents));
            assertThat(first.restart().point()).containsExactly(warm < 4 ? warm : 0);
        }
        assertThat(warnings).containsExactly("The warm start is worse than a cold one, so it is not used.");
    }

    @Test
    void retunesWithoutHessiansAreBounded() {
        PenaltyPolicy policy = begun(PAPER, Detail.VALUE, null);
        Assessment moving = new Assessment(Accuracy.UNKNOWN, new double[1], new Imbalance(1, 1), true, false);
        for (int round = 1; round <= 200; round++) {
            // The multipliers change at every other look, so ρ goes up and down.
            Leg leg = holding(Fixtures.rounds(round - 1, round, k -> 1), round, 1e15 * Math.floorDiv(round, 2));
            now(policy.review(leg, true, moving, agents));
        }
        assertThat(policy.retunes()).isEqualTo(150);
    }

    @Test
    void retunesThatFollowTheCurvatureAreBounded() {
        PenaltyPolicy policy = begun(PAPER, Detail.HESSIAN, null);
        int retunes = 0;
        for (int round = 1; round <= 200; round++) {
            costs = curving(round % 2 + 1);
            retunes += look(policy, round(round, 1, round % 2 == 0 ? 5 : 0.2, 1), 2)
                            .isPresent()
                    ? 1
                    : 0;
        }
        assertThat(retunes).isEqualTo(40);
    }

    @ParameterizedTest
    @CsvSource({
        "9, 1, 1, 3",
        "1, 4, 1, 0.5",
        "1.5, 1, 1, 1",
        "1e6, 1, 1, 10",
        "0, 1, 1, 0.1",
        // The averages still gather speed.
        "1e6, 1, 1.5, 1"
    })
    void withoutHessiansRhoGoesHalfTheWayToTheChangeOfTheMultipliersOverThePath(
            double change, double path, double speedUp, double rho) {
        PenaltyPolicy policy = begun(PAPER, Detail.VALUE, null);
        assertThat(travel(policy, change, path, speedUp).isPresent()).isEqualTo(rho != 1);
        assertThat(penalty(policy)).isCloseTo(rho, within(1e-12));
    }

    @Test
    void aGivenRhoStays() {
        PenaltyPolicy policy = begun(options(Method.PAPER, OptionalDouble.of(7)), Detail.VALUE, null);
        assertThat(travel(policy, 1e6, 1, 1)).isEmpty();
        assertThat(penalty(policy)).isEqualTo(7);
    }

    /** Two looks, between which the multipliers change by this much and the averages go straight along a path. */
    private Optional<Retuning> travel(PenaltyPolicy policy, double change, double path, double speedUp) {
        double each = Math.sqrt(0.5);
        Assessment moving = new Assessment(Accuracy.UNKNOWN, new double[1], new Imbalance(1, 1), true, false);
        assertThat(now(policy.review(holding(Fixtures.rounds(0, 2, k -> 1), 0, 0), true, moving, agents)))
                .isEmpty();
        List<RoundRecord> window = Fixtures.rounds(2, 8, k -> path / 6 * StrictMath.pow(speedUp, k));
        return now(policy.review(holding(window, each * path, each * change), true, moving, agents));
    }

    private static Leg holding(List<RoundRecord> rounds, double x, double multiplier) {
        Leg plain = leg(rounds, OptionalDouble.empty(), List.of(), x, x);
        return new Leg(
                rounds,
                true,
                plain.estimates(),
                List.of(),
                List.of(new double[][] {{multiplier}}, new double[][] {{-multiplier}}),
                List.of(),
                plain.solution(),
                plain.earlierSolution(),
                plain.observed(),
                plain.penalties(),
                null);
    }
}
