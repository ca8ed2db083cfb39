package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Slow, plain ways to the rate, which share no code with the fast one. */
public final class Reference {
    private Reference() {}

    public static double theorem2(Linearization model, double rho) {
        return Theorem2.alpha(model.network(), model.hessians(), rho);
    }

    /**
     * The fitted decay per round of the estimates under the solver's own recurrences in z and λ, for the costs ½ x'H x. The
     * state is scaled up as it shrinks, and the part of it that rounding adds and no round removes is taken out.
     */
    public static double iterated(Linearization model, double rho, double theta, int rounds) {
        ClusterNetwork network = model.network();
        int k = model.dimension();
        int agents = network.agents();
        SimpleMatrix[] g = new SimpleMatrix[agents];
        Arrays.setAll(g, n -> matrix(model.shapes().get(n)).scale(rho));
        SimpleMatrix[] prox = new SimpleMatrix[agents];
        Arrays.setAll(prox, n -> {
            SimpleMatrix system = matrix(model.hessians().get(n)).plus(network.degree(n), g[n]);
            for (int i : n == 0 ? model.pinned() : Problems.NONE) {
                system.set(i, i, 1e30);
            }
            return system.invert();
        });
        Random random = new Random(1);
        SimpleMatrix[] z = new SimpleMatrix[network.clusterCount()];
        Arrays.setAll(z, cluster -> SimpleMatrix.random_DDRM(k, 1, -1, 1, random));
        SimpleMatrix[] lambdaSum = new SimpleMatrix[agents];
        Arrays.setAll(lambdaSum, n -> new SimpleMatrix(k, 1));
        SimpleMatrix[] x = new SimpleMatrix[agents];
        double logSize = 0;
        double slope = 0;
        for (int round = 0; round < 2 * rounds; round++) {
            Arrays.setAll(
                    x,
                    n -> prox[n].mult(
                            g[n].mult(sum(network.clustersOf(n), l -> z[l])).minus(lambdaSum[n])));
            for (int l = 0; l < z.length; l++) {
                SimpleMatrix old = z[l];
                IntFunction<SimpleMatrix> relaxed = n -> x[n].scale(theta).plus(1 - theta, old);
                z[l] = sum(network.members(l), n -> g[n])
                        .solve(sum(network.members(l), n -> g[n].mult(relaxed.apply(n))));
                for (int n : network.members(l)) {
                    lambdaSum[n] = lambdaSum[n].plus(g[n].mult(relaxed.apply(n).minus(z[l])));
                }
            }
            double size = Math.sqrt(Arrays.stream(x).mapToDouble(v -> v.dot(v)).sum());
            SimpleMatrix drift =
                    sum(IntStream.range(0, agents).toArray(), n -> lambdaSum[n]).divide(agents);
            Arrays.setAll(lambdaSum, n -> lambdaSum[n].minus(drift).divide(size));
            Arrays.setAll(z, l -> z[l].divide(size));
            logSize += Math.log(size);
            if (round >= rounds) {
                slope += (round - 1.5 * rounds + 0.5) * logSize * 12 / (rounds * ((double) rounds * rounds - 1));
            }
        }
        return Math.exp(slope);
    }

    private static SimpleMatrix sum(int[] indices, IntFunction<SimpleMatrix> term) {
        return Arrays.stream(indices).mapToObj(term).reduce(SimpleMatrix::plus).orElseThrow();
    }

    static SimpleMatrix matrix(Symmetric symmetric) {
        int k = symmetric.dimension();
        return new SimpleMatrix(k, k, true, symmetric.dense().entries());
    }
}
