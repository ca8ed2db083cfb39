package admm.internal.core.iteration;

import admm.internal.core.Words;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a run without Hessians needs beside a point, to go on from there.
 *
 * @param multipliers by agent, one row for each of its clusters; empty for none
 * @param error that of the point in the earlier run; infinite unless that converged by an estimate of it
 * @param isGiven whether the user gave the multipliers, so that wrong ones are refused, and not only left out
 */
public record DualStart(List<double[][]> multipliers, OptionalDouble rho, double error, boolean isGiven) {
    public static final DualStart NONE =
            new DualStart(List.of(), OptionalDouble.empty(), Double.POSITIVE_INFINITY, false);

    /** A cluster's sum may miss zero by this share of the largest multiplier, which allows for printed digits. */
    private static final double SUM_TOLERANCE = 1e-6;

    /** A run's own multipliers carry the rounding of ρz, even where they should all be zero. */
    private static final double ROUNDING = 1000 * Math.ulp(1.0);

    public static DualStart given(List<double[][]> multipliers) {
        return new DualStart(multipliers, OptionalDouble.empty(), Double.POSITIVE_INFINITY, true);
    }

    /** Why they are no multipliers for this network and point, as a clause. */
    public Optional<String> misfit(ClusterNetwork network, double[] point) {
        if (multipliers.size() != network.agents()) {
            return Optional.of("they are for %s, but there are %s"
                    .formatted(Words.count(multipliers.size(), "agent"), network.agents()));
        }
        double largest = 0;
        for (int agent = 0; agent < network.agents(); agent++) {
            double[][] rows = multipliers.get(agent);
            if (rows.length != network.degree(agent)) {
                return Optional.of("agent %s has %s, but is in %s"
                        .formatted(
                                network.name(agent),
                                Words.count(rows.length, "row"),
                                Words.count(network.degree(agent), "cluster")));
            }
            for (double[] row : rows) {
                if (row.length != point.length || !Vectors.isFinite(row)) {
                    return Optional.of("a row of agent %s does not hold %s"
                            .formatted(network.name(agent), Words.count(point.length, "finite number")));
                }
                largest = Math.max(largest, Vectors.norm(row));
            }
        }
        return unbalanced(network, SUM_TOLERANCE * largest + ROUNDING * rho.orElse(1) * Vectors.norm(point));
    }

    private Optional<String> unbalanced(ClusterNetwork network, double allowance) {
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            List<double[]> rows = new ArrayList<>();
            for (int member : network.members(cluster)) {
                rows.add(multipliers.get(member)[Arrays.binarySearch(network.clustersOf(member), cluster)]);
            }
            double sum = Vectors.norm(Vectors.sum(rows));
            if (sum > allowance * rows.size()) {
                return Optional.of(Words.format(
                        "those of cluster %d must sum to zero, but their sum has the norm %.3g", cluster + 1, sum));
            }
        }
        return Optional.empty();
    }

    /** Changes with every number in it. Empty for {@link #NONE}. */
    public String fingerprint() {
        return equals(NONE) ? "" : Arrays.deepToString(multipliers.toArray()) + rho + error;
    }
}
