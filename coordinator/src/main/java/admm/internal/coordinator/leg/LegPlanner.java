package admm.internal.coordinator.leg;

import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Metric;
import admm.internal.core.network.ClusterNetwork;
import java.util.OptionalLong;

/** Says how long a leg may be: short of the predicted finish, and small enough in work that the log stays live. */
public record LegPlanner(int longest) {
    private static final double SHARE_OF_REMAINDER = 0.8;

    /** In rough multiplications; a message costs about as much as {@link #MESSAGE_WORK} of them. */
    private static final double LEG_WORK = 4e8;

    private static final double MESSAGE_WORK = 1e3;
    private static final int MIN_LONGEST = 8;
    private static final int MAX_LONGEST = 500;
    private static final int FIRST_LEG = 4;

    public static LegPlanner of(ClusterNetwork network, Formulation formulation) {
        double dimension = formulation.dimension();
        double solve = formulation.metric() == Metric.FULL ? 4 * dimension * dimension : dimension;
        double rounds = LEG_WORK
                / (network.memberships() * (MESSAGE_WORK + solve)
                        + formulation.traits().proxWork());
        return new LegPlanner((int) Math.max(MIN_LONGEST, Math.min(MAX_LONGEST, rounds)));
    }

    /** A leg at most doubles the run, as an error can fall faster than its final rate. */
    public int length(int round, OptionalLong roundsLeft) {
        double wanted = roundsLeft.isPresent() ? SHARE_OF_REMAINDER * roundsLeft.getAsLong() : round / 2.0;
        int most = Math.min(longest, Math.max(FIRST_LEG, round));
        return round == 0 ? FIRST_LEG : (int) Math.max(1, Math.min(most, wanted));
    }
}
