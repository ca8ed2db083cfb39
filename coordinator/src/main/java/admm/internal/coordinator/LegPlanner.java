package admm.internal.coordinator;

import admm.internal.core.data.Schema;
import admm.internal.core.network.Network;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.Metric;
import java.util.OptionalLong;

/** Says how long a leg may be: short of the predicted finish, and small enough in work that the log stays live. */
record LegPlanner(int longest) {
    private static final double SHARE_OF_REMAINDER = 0.8;

    /** In rough multiplications; a message costs about as much as {@link #MESSAGE_WORK} of them. */
    private static final double LEG_WORK = 4e8;

    private static final double MESSAGE_WORK = 1e3;
    private static final int MIN_LONGEST = 8;
    private static final int MAX_LONGEST = 500;
    private static final int FIRST_LEG = 4;

    static LegPlanner of(Network network, Formulation formulation) {
        double dimension = formulation.dimension();
        double solve = formulation.metric() == Metric.FULL ? 4 * dimension * dimension : dimension;
        Schema schema = formulation.schema();
        double rows = schema == null ? 0 : 8 * schema.rows() * dimension;
        double rounds = LEG_WORK / (network.memberships() * (MESSAGE_WORK + solve) + rows);
        return new LegPlanner((int) Math.max(MIN_LONGEST, Math.min(MAX_LONGEST, rounds)));
    }

    /** A leg at most doubles the run, as an error can fall faster than its final rate. */
    int length(int round, OptionalLong roundsLeft) {
        double wanted = roundsLeft.isPresent() ? SHARE_OF_REMAINDER * roundsLeft.getAsLong() : round / 2.0;
        int most = Math.min(longest, Math.max(FIRST_LEG, round));
        return round == 0 ? FIRST_LEG : (int) Math.max(1, Math.min(most, wanted));
    }
}
