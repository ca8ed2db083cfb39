package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.Words;
import admm.internal.protocol.event.RoundRecord;
import java.util.List;
import java.util.Optional;

/**
 * How far the estimates disagree, against how far the averages move in a round. With no curvature to go by, this steers
 * ρ, and tells constraints that exclude each other from a sum that has no minimum.
 */
public record Imbalance(double disagreement, double movement) {
    public static final Imbalance NONE = new Imbalance(0, 0);

    /** The estimates creep or stand still, but only because ρ is too large for the costs to be felt. */
    static final Imbalance DROWNED = new Imbalance(0, Double.MIN_NORMAL);

    /** The ratios at which ρ changes, at which its change is capped, and at which no usual problem stays for long. */
    private static final double NOTABLE = 3;

    private static final double GROSS = 10;
    private static final double EXTREME = 1000;

    private static final double MAX_RHO = 1e30;
    private static final double MIN_RHO = 1e-30;

    /** The means over the leg's second half. */
    static Imbalance of(Leg leg) {
        List<RoundRecord> half = leg.secondHalf();
        double rho = leg.penalties().settings().rho();
        double disagreement = 0;
        double movement = 0;
        for (RoundRecord round : half) {
            disagreement += round.primalResidual();
            movement += round.dualResidual() / rho;
        }
        return new Imbalance(disagreement / half.size(), movement / half.size());
    }

    public double nextRho(double rho) {
        if (!exceeds(NOTABLE)) {
            return rho;
        }
        double factor = Math.max(1 / GROSS, Math.min(GROSS, disagreement / movement));
        return Math.max(MIN_RHO, Math.min(MAX_RHO, rho * factor));
    }

    public boolean isGross() {
        return exceeds(GROSS);
    }

    /** Whether it calls for a ρ far outside the range, at whose end this one is. */
    boolean isBeyond(double rho) {
        return exceeds(EXTREME) && nextRho(rho) == rho;
    }

    Optional<String> diagnosis(double rho, boolean rhoIsFixed) {
        if (!exceeds(rhoIsFixed ? GROSS : EXTREME)) {
            return Optional.empty();
        }
        boolean apart = disagreement > movement;
        String sign = apart
                ? Words.format("The agents' estimates stay about %.2g apart", disagreement)
                : "The agents agree, but not yet on a minimum";
        String cause = apart ? "their constraints have no common point" : "the sum of their costs has no minimum";
        return Optional.of(
                rhoIsFixed
                        ? Words.format(
                                "%s. Either solver.rho = %.3g is too %s, or %s.\nTry solver.rho = auto in a new run.",
                                sign, rho, apart ? "small" : "large", cause)
                        : Words.format("%s, even at ρ = %.0e. It seems that %s.", sign, rho, cause));
    }

    private boolean exceeds(double ratio) {
        return disagreement > ratio * movement || movement > ratio * disagreement;
    }
}
