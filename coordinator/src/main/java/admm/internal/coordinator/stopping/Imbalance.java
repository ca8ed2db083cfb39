package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.Words;
import admm.internal.protocol.event.RoundRecord;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How far the estimates disagree, against how far the averages move in a round. With no curvature to go by, this
 * tells constraints that exclude each other from a sum that has no minimum.
 *
 * @param isSpeedingUp whether the averages moved further in every round, as they do towards a common point far away
 */
public record Imbalance(double disagreement, double movement, boolean isSpeedingUp) {
    public static final Imbalance NONE = new Imbalance(0, 0);

    /** The estimates creep or stand still, but only because ρ is too large for the costs to be felt. */
    static final Imbalance DROWNED = new Imbalance(0, Double.MIN_NORMAL);

    /** The ratios that put a given ρ in doubt, and at which no usual problem stays for long. */
    private static final double GROSS = 10;

    private static final double EXTREME = 1000;

    public static final double MAX_RHO = 1e30;
    public static final double MIN_RHO = 1e-30;

    public Imbalance(double disagreement, double movement) {
        this(disagreement, movement, false);
    }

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
        boolean speedingUp = IntStream.range(1, half.size())
                .allMatch(k -> half.get(k).dualResidual() > half.get(k - 1).dualResidual());
        return new Imbalance(disagreement / half.size(), movement / half.size(), speedingUp);
    }

    boolean isMostlyMovement() {
        return movement > disagreement;
    }

    public boolean isDrowned() {
        return equals(DROWNED);
    }

    /** Whether it calls for a ρ far outside the range, at whose end this one is. */
    boolean isBeyond(double rho) {
        return exceeds(EXTREME) && (disagreement > movement ? rho == MAX_RHO && !isSpeedingUp : rho == MIN_RHO);
    }

    Optional<String> diagnosis(double rho, boolean rhoIsFixed) {
        if (rhoIsFixed ? !exceeds(GROSS) : !isBeyond(rho)) {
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
