package admm.internal.core.rate.eigen;

import java.util.Comparator;
import java.util.List;

/** The eigenvalues of largest modulus. */
public final class Dominant {
    /** On short vectors a growing basis converges sooner than a restarted one, and a run need not load ARPACK. */
    private static final int[] UNRESTARTED_STEPS = {12, 20, 32, 48, 72, 108, 162, 243};
    /** 4 MB. A larger basis leaves the cache, and restarts pay. */
    private static final int MAX_UNRESTARTED_ENTRIES = 500_000;

    private Dominant() {}

    /** About {@code count} of them, converged to a relative residual of {@code tolerance}, the largest first. */
    public static List<Eigenvalue> of(LinearMap operator, int count, double tolerance, Work work) {
        if (count <= 2) {
            Arnoldi arnoldi = new Arnoldi(operator, work);
            for (int steps : UNRESTARTED_STEPS) {
                if ((long) steps * operator.size() > MAX_UNRESTARTED_ENTRIES) {
                    break;
                }
                List<Eigenvalue> largest = arnoldi.extendTo(steps).eigenvalues().stream()
                        .sorted(Comparator.comparingDouble(value -> -value.modulus()))
                        .limit(count)
                        .toList();
                if (largest.stream().allMatch(value -> value.residual() <= tolerance * value.modulus())) {
                    return largest;
                }
            }
        }
        return Arpack.largest(operator, count, tolerance, false, work).stream()
                .map(Arpack.Pair::value)
                .toList();
    }
}
