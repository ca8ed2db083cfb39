package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.core.fit.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.solver.Curvature;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.NewtonTarget;
import admm.internal.protocol.ToCoordinator.LegReport;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the error of the agents' estimates. A small step is not a small error, so wherever there are Hessians the
 * yardstick is a Newton step on the pooled problem. That step only measures; it never becomes the solution.
 */
record ErrorGauge(Formulation formulation, double tolerance) {
    /** A minimizer this much smaller than the error cannot be told from zero. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The observed rate can understate a slow mode that is only just showing. */
    private static final double TAIL_SAFETY = 3;

    private static final int LEAST_ROUNDS_FOR_TAIL = 10;

    /** The holder's estimate, whose zeros are exact, or else the mean. */
    double[] solution(List<double[]> estimates) {
        if (formulation.nonsmooth() != null) {
            return estimates.get(Formulation.HOLDER);
        }
        // Summed as differences, which are tiny near the end, so that a million terms lose no digits.
        double[] first = estimates.get(0);
        double[] mean = new double[first.length];
        for (double[] estimate : estimates) {
            for (int k = 0; k < mean.length; k++) {
                mean[k] += estimate[k] - first[k];
            }
        }
        Arrays.setAll(mean, k -> first[k] + mean[k] / estimates.size());
        return mean;
    }

    /** The pooled gradient at a point, carried there from each agent's own estimate by its last known Hessian. */
    static double[] gradientAt(double[] point, List<LegReport> reports, Curvature curvature) {
        double[] gradient = new double[point.length];
        for (LegReport report : reports) {
            Vectors.addScaled(gradient, 1, requireNonNull(report.derivatives().gradient()));
            Symmetric hessian = curvature.hessians().get(report.agent());
            Vectors.addScaled(gradient, 1, hessian.times(Vectors.minus(point, report.estimate())));
        }
        return gradient;
    }

    Accuracy against(NewtonTarget yardstick, List<double[]> estimates) {
        double[] target = yardstick.point();
        Scaling scaling = formulation.scaling();
        double working = 0;
        double user = 0;
        for (double[] estimate : estimates) {
            double[] gap = Vectors.minus(estimate, target);
            working = Math.max(working, Vectors.norm(gap));
            user = Math.max(user, Vectors.norm(scaling.toUser(gap)));
        }
        double size = Vectors.norm(scaling.toUser(target));
        double strict = Math.max(relative(user, size), relative(working, Vectors.norm(target)));
        if (Double.isNaN(strict)) {
            return Accuracy.UNKNOWN;
        }
        if (!yardstick.hasActiveSetOf(estimates.get(Formulation.HOLDER), formulation)) {
            // Not done until the zeros are the right ones.
            strict = Math.max(strict, 2 * tolerance);
        }
        return new Accuracy(strict, size + user <= tolerance || user == 0 ? user : Math.min(strict, user / size));
    }

    /**
     * Without Hessians: the agents' disagreement, and the steps still to come at the observed rate.
     *
     * @param earlier the solution a leg ago, whose change shows how the user's units weigh the error
     */
    Accuracy extrapolated(List<double[]> estimates, double[] earlier, List<RoundRecord> leg, StepHistory history) {
        boolean floored = history.isAtFloor();
        double rate = history.rate().orElse(floored ? 0.5 : 1);
        if (rate >= 1 || (!floored && history.usableRounds() < LEAST_ROUNDS_FOR_TAIL)) {
            return Accuracy.UNKNOWN;
        }
        // Steps may oscillate, so take their envelope. Together the agents' steps are √N times a typical one.
        double step = 0;
        for (RoundRecord round : leg.subList(leg.size() / 2, leg.size())) {
            step = Math.max(step * rate, Math.max(round.step(), round.primalResidual()));
        }
        double[] solution = solution(estimates);
        double distance = TAIL_SAFETY * step / Math.sqrt(estimates.size()) / (1 - rate)
                + estimates.stream()
                        .mapToDouble(estimate -> Vectors.distance(estimate, solution))
                        .max()
                        .orElseThrow();
        double[] change = Vectors.minus(solution, earlier);
        double moved = Vectors.norm(change);
        double user = moved == 0
                ? distance
                : distance * Vectors.norm(formulation.scaling().toUser(change)) / moved;
        double size = Vectors.norm(formulation.scaling().toUser(solution));
        return size <= tolerance
                ? new Accuracy(size <= user || user == 0 ? user : user / size, user)
                : new Accuracy(Math.max(user / size, distance / Vectors.norm(solution)), user / size);
    }

    private double relative(double distance, double size) {
        return size <= Math.min(tolerance, NEGLIGIBLE * distance) ? distance : distance / size;
    }
}
