package admm.internal.programs.iteration;

import admm.internal.core.linalg.Symmetric;

/**
 * How an agent's prox step depends on its centre, under the inequalities that hold now.
 *
 * @param penalty G, over all its shared variables
 * @param share L' (H + G)⁻¹ L for G = L L': 1 in a direction where the agent is flat, and 0 where a constraint holds it
 * @param isDegenerate whether some inequality has both a tiny slack and a tiny multiplier, so that it may or may not hold
 */
public record Response(Symmetric penalty, Symmetric share, boolean isDegenerate) {}
