package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The test of Boyd et al. (2011, section 3.3.1), with the tolerance as both its absolute and its relative one. It estimates
 * no error. The rule that would have done so still watches the run, to steer the penalties and to name a hopeless problem.
 */
final class ResidualRule implements StoppingRule {
    /** The test is made at the end of a leg, so a run overshoots by at most this many rounds, or a tenth. */
    private static final int SHORTEST_LEG = 4;

    private static final int LEGS_PER_RUN = 10;

    private final ClusterNetwork network;
    private final StoppingRule watcher;

    ResidualRule(ClusterNetwork network, StoppingRule watcher) {
        this.network = network;
        this.watcher = watcher;
    }

    @Override
    public Detail detailWanted() {
        return watcher.detailWanted();
    }

    @Override
    public Assessment assess(Leg leg) {
        Assessment watched = watcher.assess(leg);
        double least = leastTolerance(leg);
        return new Assessment(
                new Accuracy(least, least),
                watched.target(),
                watched.imbalance(),
                watched.isMoving(),
                watched.isHopeless());
    }

    /** The least tolerance at which the last round passes. */
    private double leastTolerance(Leg leg) {
        double estimates = 0;
        double multipliers = 0;
        for (int agent = 0; agent < network.agents(); agent++) {
            double[] estimate = leg.estimates().get(agent);
            double[] sum = Vectors.sum(List.of(leg.multipliers().get(agent)));
            estimates += network.degree(agent) * Vectors.dot(estimate, estimate);
            multipliers += Vectors.dot(sum, sum);
        }
        double dimension = leg.solution().length;
        return Math.max(
                leg.last().primalResidual() / (Math.sqrt(network.memberships() * dimension) + Math.sqrt(estimates)),
                leg.last().dualResidual() / (Math.sqrt(network.agents() * dimension) + Math.sqrt(multipliers)));
    }

    /** A fit's summary needs the costs at the solution. */
    @Override
    public boolean confirms() {
        return watcher.confirms();
    }

    @Override
    public OptionalLong roundsWanted(int round) {
        return OptionalLong.of(Math.max(SHORTEST_LEG + 1, round / LEGS_PER_RUN));
    }

    @Override
    public void afterRetune(Leg leg) {
        watcher.afterRetune(leg);
    }

    @Override
    public double statedError(Accuracy last) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Optional<String> diagnosis() {
        return watcher.diagnosis();
    }

    @Override
    public State state() {
        return watcher.state();
    }

    @Override
    public void restore(State state) {
        watcher.restore(state);
    }
}
