package admm.internal.programs.sharing;

import java.util.List;

/**
 * An agent's variables in one of its clusters, and where they start. Vectors are in working units.
 *
 * @param members the cluster's agents
 * @param places of the variables among all shared ones
 * @param scales a working variable is the user's times its scale
 */
public record Block(
        int cluster,
        int[] members,
        List<String> names,
        int[] places,
        double[] scales,
        double[] average,
        double[] multipliers) {}
