package admm.internal.core.rate;

import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One linearized round at θ = 1, in whitened coordinates:
 *
 * <pre>x = (Φ + D)⁻¹ D (χ − Δ),   χ ← W x,   Δ ← Δ + x − W x.</pre>
 *
 * A state is χ followed by Δ. With a single cluster W is a projection, and χ − Δ alone holds both.
 */
final class Round {
    /** How far beyond 1 the shift lies. The factor's error is rounding over its square, which refinement removes. */
    static final double SHIFT = 1e-6;

    private static final int REFINEMENTS = 2;

    private final Mixing mixing;
    private final Incidence incidence;
    private final Linearization model;
    private final boolean single;
    private final double rho;
    private final List<Factor> proxFactors = new ArrayList<>();

    Round(Mixing mixing, Incidence incidence, double rho) {
        this.mixing = mixing;
        this.incidence = incidence;
        this.rho = rho;
        model = mixing.model;
        single = model.network().clusterCount() == 1;
        mixing.work.spend(mixing.factoringCost());
        for (int agent = 0; agent < model.network().agents(); agent++) {
            Symmetric system = ownBlock(agent, 1);
            proxFactors.add(Blocks.factor(agent == 0 ? model.withoutPinned(system) : system));
        }
    }

    /** The dimension of the states that can occur. */
    int states() {
        return (incidence.rank() + model.network().agents() - 1) * model.dimension();
    }

    Operator plain() {
        return new Operator(single ? mixing.size : 2 * mixing.size, this::step, this::confine);
    }

    /** (1 + SHIFT − round)⁻¹, whose largest eigenvalues come from those nearest to 1. */
    Operator inverted(CoupledSystem system, boolean refined) {
        double sigma = 1 + SHIFT;
        UnaryOperator<double[]> solver =
                system.factor(agent -> ownBlock(agent, SHIFT / sigma), 1 / sigma + 1 / SHIFT, model.pinned());
        UnaryOperator<double[]> product = state -> {
            double[] solution = resolve(solver, state);
            for (int pass = 0; refined && pass < REFINEMENTS; pass++) {
                double[] residual = Vectors.minus(step(solution), solution);
                Vectors.addScaled(residual, -(sigma - 1), solution);
                Vectors.addScaled(residual, 1, state);
                confine(residual);
                Vectors.addScaled(solution, 1, resolve(solver, residual));
            }
            return solution;
        };
        return new Operator(plain().size(), product, this::confine);
    }

    /** The agents' whitened estimates in the round that starts from this state. */
    double[] estimates(double[] state) {
        mixing.work.spend(2 * mixing.sweepCost);
        double[] x = mixing.roots.weighted(single ? state : Vectors.minus(chi(state), delta(state)));
        for (int coordinate : model.pinned()) {
            x[coordinate] = 0;
        }
        Blocks.forEach(
                x, model.dimension(), (block, agent) -> proxFactors.get(agent).solveInPlace(block));
        return mixing.roots.whiten(x);
    }

    private double[] step(double[] state) {
        double[] x = estimates(state);
        if (single) {
            double[] next = mixing.average(Vectors.minus(Vectors.scaled(2, x), state));
            Vectors.addScaled(next, 1, Vectors.minus(state, x));
            return next;
        }
        double[] chi = mixing.average(x);
        double[] delta = delta(state);
        Vectors.addScaled(delta, 1, Vectors.minus(x, chi));
        return join(chi, delta);
    }

    /** Eliminating χ and Δ from (σ − round) (χ, Δ) = (a, b) leaves a sparse, definite system in x. */
    private double[] resolve(UnaryOperator<double[]> solver, double[] state) {
        double[] chi = Vectors.scaled(1 / (1 + SHIFT), chi(state));
        double[] delta = Vectors.scaled(1 / SHIFT, delta(state));
        double[] x = solver.apply(Vectors.minus(chi, delta));
        double[] average = mixing.average(x);
        Vectors.addScaled(chi, 1 / (1 + SHIFT), average);
        Vectors.addScaled(delta, 1 / SHIFT, Vectors.minus(x, average));
        double[] solution = join(chi, delta);
        confine(solution);
        return solution;
    }

    private void confine(double[] state) {
        if (!single) {
            double[] delta = delta(state);
            mixing.removeConsensus(delta);
            System.arraycopy(join(incidence.confine(chi(state), mixing), delta), 0, state, 0, state.length);
        }
    }

    /** H_n / ρ + share · D_n. */
    private Symmetric ownBlock(int agent, double share) {
        return model.hessians()
                .get(agent)
                .scaled(1 / rho)
                .plus(model.shapes().get(agent).scaled(share * model.network().degree(agent)));
    }

    private double[] chi(double[] state) {
        return single ? mixing.average(state) : Arrays.copyOf(state, mixing.size);
    }

    private double[] delta(double[] state) {
        return single
                ? Vectors.minus(mixing.average(state), state)
                : Arrays.copyOfRange(state, mixing.size, state.length);
    }

    private double[] join(double[] chi, double[] delta) {
        if (single) {
            return Vectors.minus(chi, delta);
        }
        double[] state = Arrays.copyOf(chi, 2 * mixing.size);
        System.arraycopy(delta, 0, state, mixing.size, mixing.size);
        return state;
    }
}
