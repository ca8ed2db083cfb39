package admm.internal.core.tuning;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.PooledNewton;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.Linearization;
import java.util.List;

/**
 * A problem seen whole and offline: its minimizer by Newton's method, the curvature there, the best penalties and α.
 * The minimizer measures a run's error. It never becomes a run's solution.
 *
 * @param minimizer in working coordinates
 */
public record Analysis(
        ClusterNetwork network, Formulation formulation, double[] minimizer, Curvature curvature, Penalties penalties) {
    /** The costs must all have Hessians. */
    public static Analysis of(
            List<ConvexCost> costs,
            ClusterNetwork network,
            Formulation formulation,
            Uniqueness uniqueness,
            double[] start,
            SolverOptions options,
            Budget budget) {

        Curvature first = curvatureAt(costs, start);
        uniqueness.atStart(first);
        Symmetric firstHessian = first.pooledHessian();
        double[] minimizer = PooledNewton.minimizeUntil(
                costs,
                formulation.nonsmooth(),
                start,
                (x, hessian) -> {
                    uniqueness.underway(firstHessian, hessian, x);
                    return false;
                },
                uniqueness.adviceWhenEndless());
        Curvature curvature = curvatureAt(costs, minimizer);
        if (formulation.hasKinks()) {
            double[] gradient = Vectors.sum(
                    costs.stream().map(cost -> cost.gradient(minimizer)).toList());
            if (uniqueness
                    .atSolution(formulation, curvature.pooledHessian(), gradient, minimizer)
                    .isPresent()) {
                throw new BadInputException(
                        "There is no α: the lasso has no unique minimizer, which the theorem assumes.\n"
                                + "`admm run` returns one of those that tie. A small model.l2 makes it unique.");
            }
        }
        Tuner tuner = new Tuner(network, formulation, options, budget);
        int[] pinned = formulation.pinned(minimizer);
        Penalties tuned = tuner.tune(curvature, pinned, null);
        Penalties penalties = budget == Budget.ONLINE ? tuner.polish(tuned, curvature, pinned) : tuned;
        return new Analysis(network, formulation, minimizer, curvature, penalties);
    }

    public Linearization linearization() {
        return new Linearization(network, curvature.hessians(), penalties.shapes(), formulation.pinned(minimizer));
    }

    private static Curvature curvatureAt(List<ConvexCost> costs, double[] x) {
        return Curvature.of(costs.stream()
                .map(cost -> Derivatives.of(cost, x, Detail.HESSIAN))
                .toList());
    }
}
