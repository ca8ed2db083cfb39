package admm.internal.core.iteration;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Factor;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.ProxSolver;
import admm.internal.core.prox.TiltedProx;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An agent's side of the iteration: its estimate x, and for each of its clusters the average z and the multiplier λ.
 */
public final class AgentIterate implements Iterate {
    private final ProxSolver solver;
    private final double[] x;
    private final double[] earlierEstimate;
    private final double[][] averages;
    private final double[][] earlierAverages;
    private final double[][] multipliers;
    private final double[] scratch;
    private final double[] product;
    private Symmetric penalty;
    /** Null for a solver that takes the multipliers as a tilt. */
    private @Nullable Factor proxPenalty;

    private double relaxation;
    private double stepSquared;

    /** The state between two rounds. */
    public record State(
            double[] x,
            double[][] averages,
            double[][] multipliers,
            Symmetric penalty,
            double relaxation,
            double[] proxMemory) {}

    /** Starts at the mean of the given averages. The multipliers of each cluster must sum to zero over its members. */
    public AgentIterate(
            ProxSolver solver, double[][] averages, double[][] multipliers, Symmetric penalty, double relaxation) {
        int dimension = penalty.dimension();
        this.solver = solver;
        this.averages = copy(averages);
        this.earlierAverages = copy(averages);
        this.multipliers = copy(multipliers);
        this.x = new double[dimension];
        this.earlierEstimate = new double[dimension];
        this.scratch = new double[dimension];
        this.product = new double[dimension];
        this.penalty = penalty;
        this.relaxation = relaxation;
        this.proxPenalty = prepare(solver, penalty.scaled(averages.length));
        meanOfAverages(x);
    }

    public static AgentIterate restore(ProxSolver solver, State state) {
        AgentIterate iterate =
                new AgentIterate(solver, state.averages(), state.multipliers(), state.penalty(), state.relaxation());
        System.arraycopy(state.x(), 0, iterate.x, 0, iterate.x.length);
        solver.restore(state.proxMemory());
        return iterate;
    }

    /** The search for a smooth cost's first prox step must begin where that is finite, wherever the averages are. */
    public void startWithin(ConvexCost cost, double[] safe) {
        if (cost.knowledge() != ConvexCost.Knowledge.SCALAR_PROX && !Double.isFinite(cost.value(x))) {
            System.arraycopy(safe, 0, x, 0, x.length);
        }
    }

    public State state() {
        return new State(x.clone(), copy(averages), copy(multipliers), penalty, relaxation, solver.memory());
    }

    /** Changes G and θ between two rounds. z and λ stay. */
    public void retune(Symmetric penalty, double relaxation) {
        this.penalty = penalty;
        this.relaxation = relaxation;
        this.proxPenalty = prepare(solver, penalty.scaled(averages.length));
    }

    /** Takes the average and the multiplier of its one cluster as they are given. x stays, as the start of the next search. */
    public void recentre(double[] average, double[] multiplier) {
        earlierAverages[0] = averages[0];
        averages[0] = average.clone();
        multipliers[0] = multiplier.clone();
    }

    /** x = argmin f(w) + d/2 ‖w − (χ − Δ)‖²_G. Returns the cost at the new x. */
    @Override
    public double prox() {
        Arrays.fill(product, 0);
        for (double[] multiplier : multipliers) {
            Vectors.addScaled(product, 1, multiplier);
        }
        meanOfAverages(scratch);
        System.arraycopy(x, 0, earlierEstimate, 0, x.length);
        double value;
        if (solver instanceof TiltedProx tilted) {
            value = tilted.step(scratch, product, x);
        } else {
            requireNonNull(proxPenalty).solveInPlace(product);
            Vectors.addScaled(scratch, -1, product);
            value = solver.step(scratch, x);
        }
        stepSquared = squaredDistance(x, earlierEstimate);
        return value;
    }

    /** G (x̂ − z) + λ, followed by the packed G if the cluster does not know it yet. */
    @Override
    public double[] contribution(int cluster, boolean withPenalty) {
        weighGap(averages[cluster], averages[cluster]);
        return term(product, multipliers[cluster], withPenalty ? penalty : null);
    }

    static double[] term(double[] weighedGap, double[] multiplier, @Nullable Symmetric penalty) {
        int dimension = weighedGap.length;
        double[] packed = penalty == null ? null : penalty.packed();
        double[] values = Arrays.copyOf(weighedGap, dimension + (packed == null ? 0 : packed.length));
        for (int k = 0; k < dimension; k++) {
            values[k] += multiplier[k];
        }
        if (packed != null) {
            System.arraycopy(packed, 0, values, dimension, packed.length);
        }
        return values;
    }

    /** After the prox step, for an agent that is in one cluster. */
    public OpenRound openRound() {
        return new OpenRound(averages[0].clone(), multipliers[0].clone());
    }

    /** λ += G (x̂ − z) with the cluster's new z. */
    @Override
    public void absorb(int cluster, double[] average) {
        weighGap(averages[cluster], average);
        Vectors.addScaled(multipliers[cluster], 1, product);
        // Copied, as a new array in each of many old agents would make every garbage collection slow.
        System.arraycopy(averages[cluster], 0, earlierAverages[cluster], 0, x.length);
        System.arraycopy(average, 0, averages[cluster], 0, x.length);
    }

    /** Overwritten by the next {@link #absorb}. */
    @Override
    public double[] average(int cluster) {
        return averages[cluster];
    }

    public double[][] multipliers() {
        return copy(multipliers);
    }

    @Override
    public double[] estimate() {
        return x.clone();
    }

    public double squaredDistanceTo(double[] point) {
        return squaredDistance(x, point);
    }

    @Override
    public double stepSquared() {
        return stepSquared;
    }

    @Override
    public double primalSquared() {
        double sum = 0;
        for (double[] average : averages) {
            sum += squaredDistance(x, average);
        }
        return sum;
    }

    /** ‖G Σ (z − its value a round earlier)‖². */
    @Override
    public double dualSquared() {
        Arrays.fill(scratch, 0);
        for (int cluster = 0; cluster < averages.length; cluster++) {
            for (int k = 0; k < x.length; k++) {
                scratch[k] += averages[cluster][k] - earlierAverages[cluster][k];
            }
        }
        penalty.multiply(scratch, product);
        return Vectors.dot(product, product);
    }

    /** product = G (x̂ − average), where x̂ = θ x + (1 − θ) previous. */
    private void weighGap(double[] previous, double[] average) {
        relaxedGap(x, relaxation, previous, average, scratch);
        penalty.multiply(scratch, product);
    }

    static void relaxedGap(double[] x, double relaxation, double[] previous, double[] average, double[] gap) {
        for (int k = 0; k < x.length; k++) {
            // Differences first: near the solution they are exact, where θ x alone would round.
            gap[k] = (x[k] - average[k]) + (relaxation - 1) * (x[k] - previous[k]);
        }
    }

    private void meanOfAverages(double[] mean) {
        Arrays.fill(mean, 0);
        for (double[] average : averages) {
            Vectors.addScaled(mean, 1, average);
        }
        for (int k = 0; k < mean.length; k++) {
            mean[k] /= averages.length;
        }
    }

    private static @Nullable Factor prepare(ProxSolver solver, Symmetric proxPenalty) {
        Factor factor = solver instanceof TiltedProx
                ? null
                : proxPenalty
                        .factor()
                        .orElseThrow(() -> new BreakdownException("the penalty is not finite and positive definite"));
        solver.setPenalty(proxPenalty);
        return factor;
    }

    static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
        }
        return sum;
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
