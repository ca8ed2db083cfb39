package admm.internal.coordinator.leg;

/**
 * The leg that is under way, or comes next.
 *
 * @param endsInLook whether the penalty policy wants to look at its end
 * @param start the solution where it begins
 */
public record LegPlan(int lastRound, boolean endsInLook, double[] start) {}
