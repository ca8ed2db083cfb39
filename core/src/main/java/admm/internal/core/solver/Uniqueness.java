package admm.internal.core.solver;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.cost.Nonsmooth;
import admm.internal.core.data.Schema;
import admm.internal.core.fit.Identifiability;
import admm.internal.core.fit.Loss;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Refuses a problem whose curvature shows that it has no minimizer, or more than one. */
public final class Uniqueness {
    /** How near the l1 weight a gradient must be for its zero coefficient to count as undecided. */
    private static final double TIE = 1e-6;

    private static final int MAX_CAUSES = 3;

    private Uniqueness() {}

    /** Before the first round: collinear columns that no penalty or bound tells apart. */
    public static void atStart(Formulation formulation, Curvature curvature) {
        if (isUnpenalised(formulation) && formulation.nonsmooth() == null) {
            Identifiability.requireIndependent(
                    Symmetric.sum(curvature.guides()),
                    formulation.names(),
                    requireNonNull(formulation.schema()).outliers());
        }
    }

    /** During the run: curvature that fades as the estimate runs off, in coordinates that nothing holds. */
    public static void underway(Formulation formulation, Symmetric firstHessian, Symmetric hessian, double[] x) {
        Schema schema = formulation.schema();
        if (schema == null || !isUnpenalised(formulation) || schema.objective().l1() > 0) {
            return;
        }
        Loss loss = schema.objective().loss();
        int[] free = others(formulation.pinned(x), x.length);
        if ((loss == Loss.LOGISTIC || loss == Loss.POISSON) && free.length > 0) {
            Symmetric first = firstHessian.restrictedTo(free);
            if (Definiteness.isSafe(first)) {
                Identifiability.requireFinite(
                        first, hessian.restrictedTo(free), namesOf(formulation, free), loss, schema.outliers());
            }
        }
    }

    /**
     * At a minimizer: refuses a direction in which the objective stays flat. For a lasso that is ordinary, as with every
     * level of a category as a column, and it gets a warning instead.
     */
    public static Optional<String> atSolution(
            Formulation formulation, Symmetric hessian, double[] gradient, double[] x) {
        if (formulation.detail() != Detail.HESSIAN) {
            return Optional.empty();
        }
        int[] free = free(formulation, gradient, x);
        if (free.length == 0 || Definiteness.isSafe(hessian.restrictedTo(free))) {
            return Optional.empty();
        }
        Schema schema = formulation.schema();
        boolean isHuber = schema != null && schema.objective().loss() == Loss.HUBER;
        if (schema != null && schema.objective().l1() > 0) {
            List<String> causes = isHuber
                    ? List.of()
                    : Identifiability.dependencies(hessian.restrictedTo(free), namesOf(formulation, free));
            return Optional.of(
                    "The lasso's minimizers may tie, and this is one of them. All have the same objective, but"
                            + " they share it out differently among the coefficients. "
                            + causes.stream()
                                    .limit(MAX_CAUSES)
                                    .map(cause -> cause + " ")
                                    .collect(Collectors.joining())
                            + "A small model.l2 makes the minimizer unique.");
        }
        if (schema != null && !isHuber) {
            Identifiability.requireIndependent(hessian.restrictedTo(free), namesOf(formulation, free));
        }
        throw new BadInputException("The minimizer is not unique: the objective is flat in some direction there. "
                + (schema == null
                        ? "Add a strictly convex term to a cost."
                        : "Set model.l2 above 0, or raise model.huber-threshold."));
    }

    /** The coordinates of x that nothing pins, and the zeros that could move at no cost. */
    static int[] free(Formulation formulation, double[] gradient, double[] x) {
        Nonsmooth term = formulation.nonsmooth();
        int[] held = Arrays.stream(formulation.pinned(x))
                .filter(k -> term == null || !isTied(term, k, gradient[k], x[k]))
                .toArray();
        return others(held, x.length);
    }

    private static boolean isTied(Nonsmooth term, int k, double gradient, double x) {
        boolean canMove = gradient > 0 ? x > term.lower()[k] : x < term.upper()[k];
        return x == 0 && canMove && Math.abs(gradient) >= (1 - TIE) * term.l1()[k];
    }

    private static boolean isUnpenalised(Formulation formulation) {
        Schema schema = formulation.schema();
        return schema != null
                && formulation.detail() == Detail.HESSIAN
                && schema.objective().l2() == 0;
    }

    private static int[] others(int[] sorted, int dimension) {
        return IntStream.range(0, dimension)
                .filter(k -> Arrays.binarySearch(sorted, k) < 0)
                .toArray();
    }

    private static List<String> namesOf(Formulation formulation, int[] coordinates) {
        return Arrays.stream(coordinates).mapToObj(formulation.names()::get).toList();
    }
}
