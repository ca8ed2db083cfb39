package admm.internal.programs.iteration;

import admm.internal.programs.prox.Barrier;

/**
 * What all agents go by in the rounds of a leg.
 *
 * @param rho the centre of the range of the penalties; for {@link Penalty#SCALAR}, the penalty itself
 * @param range the factor by which penalties that follow the curvature may differ from ρ either way
 * @param step t, the share of the clusters' step that is taken; half of the relaxation θ
 * @param firstRound of the leg, the only one in which penalties move
 */
public record RoundSettings(Barrier barrier, Penalty penalty, double rho, double range, double step, int firstRound) {
    public enum Penalty {
        /** The paper's G = ρI, in the user's units. */
        SCALAR,
        KEEP,
        /** Moves towards the curvature after the prox step. */
        FOLLOW,
        /** Goes all the way to the curvature first, as after a warm start. */
        SETTLE
    }
}
