package admm.internal.core.rate;

import java.util.Comparator;
import java.util.List;

/** The eigenvalues of largest modulus. */
final class Dominant {
    private Dominant() {}

    /** Converged to a relative residual of {@code tolerance}, the largest first. */
    static List<Eigenvalue> of(Operator operator, int count, double tolerance, Work work) {
        Arnoldi arnoldi = new Arnoldi(operator, work);
        for (int steps = 12 + 2 * count; ; steps += steps / 2) {
            List<Eigenvalue> largest = arnoldi.extendTo(steps).eigenvalues().stream()
                    .sorted(Comparator.comparingDouble(value -> -value.modulus()))
                    .limit(count)
                    .toList();
            if (largest.stream().allMatch(value -> value.residual() <= tolerance * value.modulus())) {
                return largest;
            }
        }
    }
}
