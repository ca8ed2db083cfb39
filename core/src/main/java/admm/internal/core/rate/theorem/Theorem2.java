package admm.internal.core.rate.theorem;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The paper's Theorem 2, as it is printed:
 *
 * <pre>α = sprad((Π_span(P + Q) − (P + Q)) (I − 2P)),   Q = ρ M (Φ + ρ M'M)⁻¹ M'.</pre>
 *
 * M copies each agent's x to each of its clusters, P averages within the clusters, and Φ is block diagonal with the
 * agents' Hessians at x*. These dense matrices have a row for each membership and unknown, so this is the definition
 * that the {@link Modes} are tested against, and they compute α for a run.
 */
final class Theorem2 {
    /** P + Q has a norm from 1 to 2, and a singular value below this is rounding. */
    private static final double ZERO = 1e-11;
    /** In the 2⁵⁰-th power, the factor that a Jordan block adds to the norm no longer shows in the rate. */
    private static final int SQUARINGS = 50;

    private Theorem2() {}

    public static double alpha(ClusterNetwork network, List<Symmetric> hessians, double rho) {
        int k = hessians.get(0).dimension();
        DMatrixRMaj m = new DMatrixRMaj(network.memberships() * k, network.agents() * k);
        DMatrixRMaj p = new DMatrixRMaj(m.numRows, m.numRows);
        DMatrixRMaj phi = new DMatrixRMaj(m.numCols, m.numCols);
        int first = 0;
        for (int cluster = 0; cluster < network.clusterCount(); cluster++) {
            int[] members = network.members(cluster);
            for (int i = 0; i < members.length; i++) {
                setBlock(m, first + i, members[i], new Symmetric.Scalar(k, 1));
                for (int j = 0; j < members.length; j++) {
                    setBlock(p, first + i, first + j, new Symmetric.Scalar(k, 1.0 / members.length));
                }
            }
            first += members.length;
        }
        for (int agent = 0; agent < network.agents(); agent++) {
            setBlock(phi, agent, agent, hessians.get(agent));
        }

        DMatrixRMaj inverse = plus(phi, rho, times(transposed(m), m));
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj pPlusQ = plus(p, rho, times(times(m, inverse), transposed(m)));
        DMatrixRMaj reflection = plus(CommonOps_DDRM.identity(p.numRows), -2, p);
        return spectralRadius(times(plus(projectionOnSpan(pPlusQ), -1, pPlusQ), reflection));
    }

    private static DMatrixRMaj projectionOnSpan(DMatrixRMaj matrix) {
        var svd = DecompositionFactory_DDRM.svd(true, false, true);
        svd.decompose(matrix.copy());
        DMatrixRMaj basis = svd.getU(null, false);
        CommonOps_DDRM.multCols(
                basis,
                Arrays.stream(svd.getSingularValues())
                        .map(value -> value > ZERO ? 1 : 0)
                        .toArray());
        return times(basis, transposed(basis));
    }

    /** Gelfand's formula, the limit of ‖A^k‖^(1/k). Unlike an eigensolver, it keeps its digits at a Jordan block. */
    private static double spectralRadius(DMatrixRMaj matrix) {
        DMatrixRMaj power = matrix;
        double log = 0;
        for (int squarings = 0; squarings <= SQUARINGS; squarings++) {
            double norm = NormOps_DDRM.normF(power);
            log += Math.scalb(StrictMath.log(norm), -squarings);
            power = times(power, power);
            CommonOps_DDRM.divide(power, norm * norm);
        }
        return StrictMath.exp(log);
    }

    private static void setBlock(DMatrixRMaj matrix, int row, int column, Symmetric block) {
        int k = block.dimension();
        CommonOps_DDRM.insert(DMatrixRMaj.wrap(k, k, block.dense().entries()), matrix, row * k, column * k);
    }

    private static DMatrixRMaj plus(DMatrixRMaj a, double factor, DMatrixRMaj b) {
        return CommonOps_DDRM.add(a, factor, b, null);
    }

    private static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    private static DMatrixRMaj transposed(DMatrixRMaj a) {
        return CommonOps_DDRM.transpose(a, null);
    }
}
