package admm.internal.core.rate.search;

import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.eigen.BlockVectors;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Work;
import admm.internal.core.rate.theorem.Linearization;
import admm.internal.core.rate.theorem.Mixing;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The pattern of errors that outlasts all others.
 *
 * @param shares each agent's share of the squared error, in the norm of its penalty
 * @param common the share that all agents have in common, which no link can reduce
 * @param sides each agent's place along the disagreement; the agents at its two ends are slowest to agree
 */
public record SlowMode(double[] shares, double common, double[] sides) {
    /** Empty where the settings have no rate, or the mode did not converge. */
    public static Optional<SlowMode> of(Linearization model, Tuning settings) {
        return settings.rate() == null ? Optional.empty() : new Analyzer(model, Budget.OFFLINE).slowMode(settings);
    }

    /** From the whitened real and imaginary parts of the agents' estimates. */
    static SlowMode of(List<double[]> parts, Mixing mixing) {
        int agents = mixing.model.network().agents();
        int dimension = mixing.model.dimension();
        double total =
                parts.stream().mapToDouble(part -> Vectors.dot(part, part)).sum();
        if (!(total > 0)) {
            throw new Work.Abandoned("the mode leaves the estimates alone");
        }
        double[] shares = new double[agents];
        double apart = 0;
        double[] widest = new double[mixing.size];
        for (double[] part : parts) {
            BlockVectors.forEach(part, dimension, (block, agent) -> shares[agent] += Vectors.dot(block, block) / total);
            double[] disagreement = part.clone();
            mixing.removeConsensus(disagreement);
            apart += Vectors.dot(disagreement, disagreement) / total;
            widest = Vectors.norm(disagreement) > Vectors.norm(widest) ? disagreement : widest;
        }
        return new SlowMode(shares, Math.max(0, 1 - apart), sides(mixing.roots.unwhiten(widest), dimension));
    }

    /** The agents by falling share. */
    public int[] ranking() {
        return ranked(Vectors.scaled(-1, shares));
    }

    /** The places of the values, from the least to the largest. */
    public static int[] ranked(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(i -> i)
                .toArray();
    }

    /** Projects every agent's error on the largest of them. */
    private static double[] sides(double[] errors, int dimension) {
        double[] largest = new double[dimension];
        BlockVectors.forEach(errors, dimension, (block, agent) -> {
            if (Vectors.norm(block) > Vectors.norm(largest)) {
                System.arraycopy(block, 0, largest, 0, dimension);
            }
        });
        double[] sides = new double[errors.length / dimension];
        BlockVectors.forEach(errors, dimension, (block, agent) -> sides[agent] = Vectors.dot(block, largest));
        return sides;
    }
}
