package admm.internal.coordinator.stopping;

import static admm.internal.coordinator.Fixtures.evaluate;
import static admm.internal.coordinator.Fixtures.leg;
import static admm.internal.coordinator.Fixtures.options;
import static admm.internal.coordinator.Fixtures.parabola;
import static admm.internal.coordinator.Fixtures.plan;
import static admm.internal.coordinator.Fixtures.round;
import static admm.internal.coordinator.Fixtures.rounds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.event.RoundRecord;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Two agents hold ½ (x − 1)² and 3/2 (x − 5)², so x* = 4. Each rule is shown legs that were made by hand. */
class StoppingRulesTest {
    private static final List<ConvexCost> COSTS = List.of(parabola(1, 1), parabola(3, 5));
    private static final SolverOptions AUTO = options(Method.PAPER, OptionalDouble.empty());
    private static final OptionalDouble NO_RATE = OptionalDouble.empty();
    private static final List<RoundRecord> STANDING_STILL = rounds(0, 4, k -> 0);

    private static StoppingRule rule(Detail detail) {
        return StoppingRule.of(plan(AUTO, detail, null));
    }

    @Test
    void theKnownMinimizerMeasuresTheWorstAgentHoweverSmallTheSteps() {
        StoppingRule rule = StoppingRule.of(plan(AUTO, Detail.HESSIAN, COSTS));
        assertThat(rule).isInstanceOf(KnownMinimizerRule.class);
        assertThat(rule.assess(leg(STANDING_STILL, NO_RATE, List.of(), 4.004, 3.999))
                        .accuracy()
                        .strict())
                .isCloseTo(1e-3, within(1e-12));
        assertThat(rule.confirms()).isFalse();
    }

    @Test
    void aNewtonStepFindsTheErrorFromGradientsAtTheAgentsOwnEstimates() {
        Assessment assessment = rule(Detail.HESSIAN).assess(leg(STANDING_STILL, NO_RATE, COSTS, 3, 3.5));
        assertThat(assessment.target()[0]).isCloseTo(4, within(1e-12));
        assertThat(assessment.accuracy().strict()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void freshDerivativesOverruleAStaleHessianEitherWay() {
        Leg leg = leg(STANDING_STILL, NO_RATE, COSTS, 3, 3);
        PooledEvaluation fresh = evaluate(COSTS, leg.solution(), Detail.HESSIAN);
        for (double stale : new double[] {1e-9, 7}) {
            assertThat(rule(Detail.HESSIAN)
                            .confirm(leg, new Accuracy(stale, stale), fresh)
                            .strict())
                    .isCloseTo(0.25, within(1e-12));
        }
    }

    @Test
    void extrapolationBoundsTheStepsStillToCome() {
        double rate = 0.99;
        double gap = Math.pow(rate, 100);
        List<RoundRecord> rounds = rounds(80, 100, k -> Math.sqrt(2) * (1 - rate) * Math.pow(rate, k - 1));
        Accuracy accuracy = rule(Detail.DIAGONAL)
                .assess(leg(rounds, OptionalDouble.of(rate), List.of(), 4 - gap, 4 - gap))
                .accuracy();
        assertThat(accuracy.strict()).isBetween(gap / 4, 4 * gap / 4);
    }

    @Test
    void extrapolationSaysNothingWithoutAFallingRateOrAfterAFewRounds() {
        StoppingRule rule = rule(Detail.DIAGONAL);
        assertThat(rule.assess(leg(rounds(80, 100, k -> 1e-15), OptionalDouble.of(1), List.of(), 4, 4))
                        .accuracy())
                .isEqualTo(Accuracy.UNKNOWN);
        assertThat(rule.assess(leg(rounds(0, 6, k -> 1e-15), OptionalDouble.of(0.1), List.of(), 4, 4))
                        .accuracy())
                .isEqualTo(Accuracy.UNKNOWN);
    }

    @Test
    void diagonalsCanRaiseAnErrorButNotLowerIt() {
        Leg leg = leg(STANDING_STILL, NO_RATE, COSTS, 3, 3);
        PooledEvaluation fresh = evaluate(COSTS, leg.solution(), Detail.DIAGONAL);
        StoppingRule rule = rule(Detail.DIAGONAL);
        assertThat(rule.confirm(leg, new Accuracy(1e-9, 1e-9), fresh).strict()).isCloseTo(0.25, within(1e-12));
        assertThat(rule.confirm(leg, new Accuracy(7, 7), fresh).strict()).isEqualTo(7);
    }

    @Test
    void withoutHessiansFallingResidualsAreNotEnoughUntilTheyAreRounding() {
        StoppingRule rule = rule(Detail.VALUE);
        IntToDoubleFunction halving = k -> Math.pow(0.5, k);
        rule.assess(leg(rounds(0, 32, halving), NO_RATE, List.of(), 4, 4));
        assertThat(rule.assess(leg(rounds(32, 44, halving), NO_RATE, List.of(), 4, 4))
                        .accuracy()
                        .strict())
                .isEqualTo(2e-8);
        assertThat(rule.assess(leg(rounds(44, 60, halving), NO_RATE, List.of(), 4, 4))
                        .accuracy()
                        .strict())
                .isLessThan(1e-12);
    }

    @Test
    void estimatesThatDriftHaveNoKnownErrorAndThoseThatRestHaveTheirNoise() {
        StoppingRule drifting = rule(Detail.VALUE);
        drifting.assess(leg(rounds(0, 16, k -> 1e-11), NO_RATE, List.of(), 4, 4));
        StoppingRule resting = rule(Detail.VALUE);
        resting.restore(drifting.state());

        List<RoundRecord> next = rounds(16, 32, k -> 1e-11);
        Assessment drift = drifting.assess(leg(next, NO_RATE, List.of(), 4 + 1e-10, 4 + 1e-10));
        Assessment rest = resting.assess(leg(next, NO_RATE, List.of(), 4, 4));
        assertThat(drift.isMoving()).isTrue();
        assertThat(drift.accuracy()).isEqualTo(Accuracy.UNKNOWN);
        assertThat(rest.isMoving()).isFalse();
        assertThat(rest.accuracy().strict()).isCloseTo(100 * 1e-11 / 4, withinPercentage(1e-6));
    }

    @Test
    void estimatesThatStayApartUnderAFixedRhoAreDiagnosed() {
        StoppingRule rule = StoppingRule.of(plan(options(Method.PAPER, OptionalDouble.of(1)), Detail.VALUE, null));
        Assessment assessment =
                rule.assess(leg(List.of(round(1, 1, 2, 0), round(2, 1, 2, 0)), NO_RATE, List.of(), 3, 5));
        assertThat(assessment.isHopeless()).isFalse();
        assertThat(rule.diagnosis().orElseThrow()).contains("about 2.0 apart", "no common point");
    }

    @Test
    void aStallIsASmallErrorThatHasNotFallenForLongerThanTheRateExplains() {
        LinearRate slow = new LinearRate(0.99, true);
        StallWatch small =
                StallWatch.FRESH.after(10, new Accuracy(1e-6, 1e-6)).after(500, new Accuracy(0.95e-6, 0.95e-6));
        assertThat(small.isStalled(1200, small.patienceFor(slow, false))).isFalse();
        assertThat(small.isStalled(1210, small.patienceFor(slow, false))).isTrue();
        assertThat(small.isStalled(1210, small.patienceFor(slow, true)))
                .as("with kinks")
                .isFalse();
        assertThat(small.afterRetune(1000).isStalled(1210, small.patienceFor(slow, false)))
                .isFalse();
        assertThat(StallWatch.FRESH
                        .after(10, new Accuracy(0.01, 0.01))
                        .isStalled(100_000, small.patienceFor(slow, false)))
                .isFalse();
    }
}
