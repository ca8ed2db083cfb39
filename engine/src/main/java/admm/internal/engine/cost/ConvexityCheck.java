package admm.internal.engine.cost;

import static java.util.Objects.requireNonNull;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ProxSolver;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Catches a wrong gradient or prox, which would otherwise converge to a wrong answer.
 *
 * <p>A prox step that ends at x gives the subgradient g = P (anchor − x) for free. Between two such points a convex f
 * has g₁'d ≤ f₂ − f₁ ≤ g₂'d, where d = x₂ − x₁. Only a gross breach over a long d counts, so that neither rounding nor
 * an inexact prox sets it off.
 */
public final class ConvexityCheck implements ProxSolver {
    private static final double LEAST_RELATIVE_MOVE = 1e-3;
    private static final double LEAST_MOVE = 1e-5;
    private static final double SLOPE_ALLOWANCE = 0.01;
    private static final double PROX_ALLOWANCE = 1e-6;
    private static final double VALUE_ALLOWANCE = 1e-6;

    private record Tangent(double[] x, double value, double[] slope, double doubt) {}

    private final ProxSolver solver;
    private final Supplier<RuntimeException> breach;
    private @Nullable Symmetric penalty;
    private double largestPenalty;
    private @Nullable Tangent last;

    public ConvexityCheck(ProxSolver solver, Supplier<RuntimeException> breach) {
        this.solver = solver;
        this.breach = breach;
    }

    @Override
    public void setPenalty(Symmetric penalty) {
        this.penalty = penalty;
        largestPenalty = Arrays.stream(penalty.diagonal()).max().orElseThrow();
        solver.setPenalty(penalty);
    }

    @Override
    public double step(double[] anchor, double[] x) {
        double value = solver.step(anchor, x);
        Tangent before = last;
        double size = Vectors.norm(x);
        if (before == null || Vectors.distance(x, before.x()) > Math.max(LEAST_MOVE, LEAST_RELATIVE_MOVE * size)) {
            double[] slope = requireNonNull(penalty).times(Vectors.minus(anchor, x));
            double doubt = SLOPE_ALLOWANCE * Vectors.norm(slope) + PROX_ALLOWANCE * largestPenalty * size;
            Tangent now = new Tangent(x.clone(), value, slope, doubt);
            if (before != null && (liesBelow(now, before) || liesBelow(before, now))) {
                throw breach.get();
            }
            last = now;
        }
        return value;
    }

    /** Equal values say nothing: they may all be lost in rounding. */
    private static boolean liesBelow(Tangent point, Tangent tangent) {
        double[] move = Vectors.minus(point.x(), tangent.x());
        double allowance = (point.doubt() + tangent.doubt()) * Vectors.norm(move)
                + VALUE_ALLOWANCE * (Math.abs(point.value()) + Math.abs(tangent.value()));
        return point.value() != tangent.value()
                && point.value() - tangent.value() < Vectors.dot(tangent.slope(), move) - allowance;
    }

    @Override
    public Symmetric refreshHessian(double[] x) {
        return solver.refreshHessian(x);
    }

    @Override
    public double[] memory() {
        return solver.memory();
    }

    @Override
    public void restore(double[] memory) {
        solver.restore(memory);
    }
}
