package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Parallel;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.eigen.BlockVectors;
import admm.internal.core.rate.eigen.LinearMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One linearized round at θ = 1. It is the map R of the paper's (17) and (18), whose state ζ has a block for each
 * membership, written with one block for each agent instead. In whitened coordinates:
 *
 * <pre>x = (Φ + D)⁻¹ D (χ − Δ),   χ ← W x,   Δ ← Δ + x − W x.</pre>
 *
 * Φ, D and W have a K × K block for each pair of agents. Φ is block diagonal, with the Hessians H_n at x*. D is block
 * diagonal, with D_n = d_n G_n: an agent's penalty times the number of its clusters. W x gives each agent the mean of
 * its clusters' averages of x, each weighted by the members' penalties. χ and Δ are the paper's. Whitening changes
 * coordinates so that D is ρ I, which makes W symmetric.
 *
 * <p>A state is u followed by v, with χ = W u and Δ = (I − W) v, so that a round is u ← x and v ← v + x. In the norm
 * u'χ + v'Δ the round is a contraction, which keeps Ritz values honest. With a single cluster W is a projection, and
 * the state is just χ − Δ.
 */
final class LinearizedRound {
    /** How far beyond 1 the shift lies. The factor's error is rounding over its square, which refinement removes. */
    static final double SHIFT = 1e-6;
    /** Each pass gains about four digits, and planning needs eight. */
    private static final int REFINEMENTS = 2;

    private final Mixing mixing;
    private final Incidence incidence;
    private final Linearization model;
    private final boolean single;
    private final double rho;
    private final List<Factor> proxFactors;

    LinearizedRound(Mixing mixing, Incidence incidence, double rho) {
        this.mixing = mixing;
        this.incidence = incidence;
        this.rho = rho;
        model = mixing.model;
        single = model.network().clusterCount() == 1;
        mixing.work.spend(model.factoringCost());
        proxFactors = Parallel.map(model.network().agents(), model.hessians().get(0), agent -> {
            Symmetric system = ownBlock(agent, 1);
            return BlockVectors.factor(agent == 0 ? model.withoutPinned(system) : system);
        });
    }

    /** The dimension of the states that can occur. */
    int states() {
        return (incidence.rank() + model.network().agents() - 1) * model.dimension();
    }

    LinearMap plain() {
        return operator(this::step);
    }

    LinearMap relaxed(double relaxation) {
        return operator(state -> {
            double[] next = Vectors.scaled(relaxation, step(state));
            Vectors.addScaled(next, 1 - relaxation, state);
            return next;
        });
    }

    /** (1 + SHIFT − round)⁻¹, whose largest eigenvalues come from those nearest to 1. */
    LinearMap inverted(CoupledSystem system, boolean refined) {
        double sigma = 1 + SHIFT;
        UnaryOperator<double[]> solver =
                system.factor(agent -> ownBlock(agent, SHIFT / sigma), 1 / sigma + 1 / SHIFT, model.pinned());
        return operator(state -> {
            double[] solution = resolve(solver, state);
            for (int pass = 0; refined && pass < REFINEMENTS; pass++) {
                double[] residual = Vectors.minus(step(solution), solution);
                Vectors.addScaled(residual, -(sigma - 1), solution);
                Vectors.addScaled(residual, 1, state);
                confine(residual);
                Vectors.addScaled(solution, 1, resolve(solver, residual));
            }
            return solution;
        });
    }

    /** The agents' whitened estimates in the round that starts from this state. */
    double[] estimates(double[] state) {
        mixing.work.spend(2 * mixing.sweepCost);
        double[] x = mixing.roots.weighted(single ? state : target(u(state), v(state)));
        for (int coordinate : model.pinned()) {
            x[coordinate] = 0;
        }
        BlockVectors.forEachApart(
                x,
                model.hessians().get(0),
                (block, agent) -> proxFactors.get(agent).solveInPlace(block));
        return mixing.roots.whiten(x);
    }

    private LinearMap operator(UnaryOperator<double[]> product) {
        return single
                ? new LinearMap(mixing.size, product, state -> {})
                : new LinearMap(
                        2 * mixing.size,
                        product,
                        this::confine,
                        state -> join(mixing.average(u(state)), mixing.disagreement(v(state))));
    }

    private double[] step(double[] state) {
        double[] x = estimates(state);
        return state(x, plus(v(state), x));
    }

    /** Eliminating u and v from (σ − round) (u, v) = (a, b) leaves a sparse, definite system in x. */
    private double[] resolve(UnaryOperator<double[]> solver, double[] state) {
        double[] u = Vectors.scaled(1 / (1 + SHIFT), u(state));
        double[] v = Vectors.scaled(1 / SHIFT, single ? Vectors.minus(mixing.average(state), state) : v(state));
        double[] x = solver.apply(target(u, v));
        Vectors.addScaled(u, 1 / (1 + SHIFT), x);
        // Consensus does not count in v, and must go before the division by SHIFT makes its rounding large.
        mixing.removeConsensus(x);
        Vectors.addScaled(v, 1 / SHIFT, x);
        double[] solution = state(u, v);
        confine(solution);
        return solution;
    }

    /** χ − Δ, the point from which the prox step starts. */
    private double[] target(double[] u, double[] v) {
        return Vectors.minus(mixing.average(plus(u, v)), v);
    }

    /** Removes what W hides in u and I − W in v, which would add the false eigenvalues 0 and 1. */
    private void confine(double[] state) {
        if (!single) {
            double[] v = v(state);
            mixing.removeConsensus(v);
            System.arraycopy(join(incidence.withoutKernel(u(state), mixing), v), 0, state, 0, state.length);
        }
    }

    /** H_n / ρ + share · D_n. */
    private Symmetric ownBlock(int agent, double share) {
        return model.hessians()
                .get(agent)
                .combined(
                        1 / rho,
                        share * model.network().degree(agent),
                        model.shapes().get(agent));
    }

    private double[] state(double[] u, double[] v) {
        return single ? target(u, v) : join(u, v);
    }

    private double[] u(double[] state) {
        return Arrays.copyOf(state, mixing.size);
    }

    private double[] v(double[] state) {
        return single ? Vectors.scaled(-1, state) : Arrays.copyOfRange(state, mixing.size, state.length);
    }

    private static double[] join(double[] first, double[] second) {
        double[] both = Arrays.copyOf(first, 2 * first.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static double[] plus(double[] a, double[] b) {
        double[] sum = a.clone();
        Vectors.addScaled(sum, 1, b);
        return sum;
    }
}
