package admm.internal.coordinator.stopping;

/**
 * What a stopping rule makes of a leg.
 *
 * @param target where the estimates seem headed
 * @param imbalance of the residuals, where the rule goes by them
 * @param isMoving whether the estimates still travel, so that an error which does not fall is no stall
 * @param isHopeless whether there is no solution to be had
 */
public record Assessment(
        Accuracy accuracy, double[] target, Imbalance imbalance, boolean isMoving, boolean isHopeless) {
    public static Assessment of(Accuracy accuracy, double[] target) {
        return new Assessment(accuracy, target, Imbalance.NONE, false, false);
    }
}
