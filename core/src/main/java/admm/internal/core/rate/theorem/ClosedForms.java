package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The paper's two corollaries, for its own algorithm on agents whose Hessians are all σ² I. */
public final class ClosedForms {
    private ClosedForms() {}

    /** A corollary's value of α, with the best ρ and the α there. */
    public record Value(String network, double alpha, double bestRho, double bestAlpha) {}

    /** Corollary 1. */
    public static Value centralized(double curvature, double rho) {
        return new Value("centralized", Math.max(rho, curvature) / (rho + curvature), curvature, 0.5);
    }

    /** Corollary 2 for N ≥ 4, with tan(π / N) where the paper prints tan(2π / N). */
    public static Value ring(int agents, double curvature, double rho) {
        double sine = StrictMath.sin(2 * Math.PI / agents);
        double cosine = StrictMath.cos(2 * Math.PI / agents);
        double tangent = StrictMath.tan(Math.PI / agents);
        double bestRho = curvature / (2 * sine);
        double total = curvature + 2 * rho;
        double alpha;
        if (rho <= bestRho) {
            double root = 2 * sine * Math.sqrt((bestRho - rho) * (bestRho + rho));
            alpha = (curvature + 2 * rho * (1 + cosine) + root) / (2 * total);
        } else if (rho <= curvature / (2 * tangent * tangent)) {
            alpha = Math.sqrt(rho * (1 + cosine) / total);
        } else {
            alpha = 2 * rho / total;
        }
        return new Value("ring", alpha, bestRho, Math.sqrt((1 + cosine) / (2 + 2 * sine)));
    }

    /** The corollary that covers the paper's algorithm on these agents, if one does. */
    public static Optional<Value> of(ClusterNetwork network, List<Symmetric> hessians, double rho) {
        OptionalDouble curvature = equalCurvature(hessians);
        if (curvature.isEmpty()) {
            return Optional.empty();
        }
        if (network.clusterCount() == 1) {
            return Optional.of(centralized(curvature.getAsDouble(), rho));
        }
        boolean ring = network.isGraph()
                && network.agents() >= 4
                && IntStream.range(0, network.agents()).allMatch(agent -> network.degree(agent) == 2);
        return ring ? Optional.of(ring(network.agents(), curvature.getAsDouble(), rho)) : Optional.empty();
    }

    /** The σ² for which every Hessian is σ² I, if there is one. */
    public static OptionalDouble equalCurvature(List<Symmetric> hessians) {
        Symmetric unit = new Symmetric.Scalar(
                hessians.get(0).dimension(), hessians.get(0).get(0, 0));
        boolean equal = hessians.stream()
                .allMatch(hessian -> Linearization.ratio(hessian, unit).orElse(0) == 1);
        return equal ? OptionalDouble.of(unit.get(0, 0)) : OptionalDouble.empty();
    }
}
