package admm.internal.core.rate.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.search.Rates;
import admm.internal.core.rate.search.RatesTest;
import admm.internal.core.rate.search.SlowMode;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.ClosedForms;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.rate.theorem.Problems;
import admm.internal.core.rate.theorem.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlanningTest {
    private static Study paper(Topology topology, int agents, OptionalDouble rho) {
        return new Study(Problems.equalCurvatures(topology, agents, 16), rho, OptionalDouble.of(1), false);
    }

    @Test
    void aSweepHoldsTheBestAndTheJobsOwnRho() {
        Study study = paper(new Topology.Centralized(), 5, OptionalDouble.of(100));
        Sweep sweep = Sweep.of(study, study.tune());
        assertThat(sweep.best().rho()).isCloseTo(16, within(1e-6));
        assertThat(sweep.points()).hasSize(22).contains(sweep.best(), sweep.own());
        assertThat(sweep.points())
                .allSatisfy(point -> assertThat(point.alphaOrOne())
                        .isCloseTo(ClosedForms.centralized(16, point.rho()).alpha(), within(1e-12)));
    }

    @Test
    void fiveLinksMoreThanHalveTheRoundsOnAPathOf50() {
        Study study = paper(new Topology.Path(), 50, OptionalDouble.empty());
        Tuning before = study.tune();
        List<Shortcuts.Link> links = Shortcuts.suggest(study, before, 5);
        ClusterNetwork improved = study.model()
                .network()
                .withClusters(links.stream()
                        .map(link -> new int[] {link.first(), link.second()})
                        .toList());
        Tuning after = links.get(4).after();
        double alpha = Reference.theorem2(study.on(improved).model(), after.rho());
        RatesTest.assertRate(after.rate(), alpha, 1e-6, "the confirmed α");
        assertThat(Math.log(alpha) / Math.log(before.alphaOrOne())).isGreaterThan(2);
    }

    @Test
    void suggestsNothingWhereLinksCannotHelp() {
        for (Study study : List.of(
                paper(new Topology.Centralized(), 2, OptionalDouble.empty()),
                paper(new Topology.Complete(), 5, OptionalDouble.empty()),
                paper(new Topology.Ring(), 6, OptionalDouble.of(1000)))) {
            assertThat(Shortcuts.suggest(study, study.tune(), 2)).isEmpty();
        }
    }

    @Test
    void theSlowestModeSitsOnTheEndsOfAPathUnlessRhoIsTooLarge() {
        Study study = paper(new Topology.Path(), 21, OptionalDouble.of(5));
        SlowMode apart = SlowMode.of(study.model(), study.tune()).orElseThrow();
        assertThat(apart.common()).isCloseTo(0, within(1e-6));
        assertThat(apart.shares()[10]).isCloseTo(0, within(1e-6));
        assertThat(Arrays.copyOf(apart.ranking(), 2)).containsExactlyInAnyOrder(1, 19);
        Tuning stiff = study.withRho(OptionalDouble.of(1e5)).tune();
        assertThat(SlowMode.of(study.model(), stiff).orElseThrow().common()).isGreaterThan(0.99);
    }

    @Test
    void theTunedPenaltiesFollowTheDegreesToAnotherNetwork() {
        List<Symmetric> hessians = Problems.hessians(new Random(1), 5, 2, 10);
        ClusterNetwork path = new Topology.Path().connect(Problems.names(5));
        ClusterNetwork complete = new Topology.Complete().connect(Problems.names(5));
        Study study = new Study(
                Problems.tuned(path, hessians, Problems.NONE), OptionalDouble.of(2), OptionalDouble.of(1.5), true);
        LinearRate direct = Rates.at(Problems.tuned(complete, hessians, Problems.NONE), 2, 1.5, Budget.OFFLINE)
                .orElseThrow();
        RatesTest.assertRate(study.on(complete).tune().rate(), direct.alpha(), 1e-9, "on the complete graph");
    }

    @Test
    void countsARoundsTraffic() {
        ClusterNetwork mixed = ClusterNetwork.of(Problems.names(5), new int[][] {{0, 1}, {3, 4}, {1, 2, 3}});
        Traffic traffic = Traffic.perRound(mixed, 10, true);
        assertThat(Traffic.perRound(mixed, 10, false)).isEqualTo(new Traffic(8, 640, 3, 240));
        assertThat(traffic).isEqualTo(new Traffic(10, 800, 2, 480));
        assertThat(traffic.seconds(0.01, 3840)).isCloseTo(1.02, within(1e-12));
    }
}
