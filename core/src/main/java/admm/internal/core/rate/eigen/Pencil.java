package admm.internal.core.rate.eigen;

import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Compares two symmetric matrices direction by direction. */
public final class Pencil {
    private Pencil() {}

    /** The least and the largest x'Ax / x'Bx, for a definite B. */
    public static double[] range(Symmetric a, Symmetric b) {
        int size = a.dimension();
        double[] values = new double[size];
        if (size > 1 && (a instanceof Symmetric.Dense || b instanceof Symmetric.Dense)) {
            double[] whitened = Cholesky.of(b)
                    .orElseThrow(BlockVectors::indefinite)
                    .whiten(a)
                    .entries();
            EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(size, false, true);
            if (!solver.decompose(DMatrixRMaj.wrap(size, size, whitened))) {
                throw new Work.Abandoned("the QR iteration did not converge");
            }
            Arrays.setAll(values, i -> solver.getEigenvalue(i).real);
        } else {
            Arrays.setAll(values, i -> a.get(i, i) / b.get(i, i));
        }
        Arrays.sort(values);
        return new double[] {values[0], values[size - 1]};
    }
}
