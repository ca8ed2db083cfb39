package admm.internal.core.rate.eigen;

import admm.internal.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.watched.WatchedDoubleStepQREigenvalue_DDRM;

/**
 * Reduces an operator to Hessenberg form a column at a time. A few steps outline the spectrum, which is enough to
 * judge a trial ρ, and on a small problem the last step gives all of it.
 */
public final class Arnoldi {
    /** What is left of a product below this share is rounding: the basis spans an invariant subspace. */
    private static final double BREAKDOWN = 1e-14;
    /** 320 MB of doubles. */
    static final long MAX_BASIS_ENTRIES = 40_000_000;
    /** Beyond this the residual is nil, and the recurrence would soon overflow. */
    private static final double MAX_SQUARES = 1e200;

    private final LinearMap operator;
    private final Work work;
    private final List<double[]> basis = new ArrayList<>();
    /** The basis times the metric. */
    private final List<double[]> duals = new ArrayList<>();

    private final List<double[]> columns = new ArrayList<>();
    private boolean complete;

    public Arnoldi(LinearMap operator, Work work) {
        this.operator = operator;
        this.work = work;
        double[] start = operator.start();
        append(start);
    }

    /** Whether the eigenvalues are all the distinct ones that the operator has. */
    public boolean isComplete() {
        return complete;
    }

    public Arnoldi extendTo(int steps) {
        while (!complete && columns.size() < steps) {
            if (2L * basis.size() * operator.size() > MAX_BASIS_ENTRIES) {
                throw new Work.Abandoned("the basis is too large");
            }
            work.spend(8.0 * basis.size() * operator.size());
            double[] next = operator.product().apply(basis.get(columns.size()));

            double[] column = new double[basis.size() + 1];
            orthogonalize(next, column);
            operator.confine().accept(next);
            orthogonalize(next, column);
            double before = Math.max(1, Vectors.norm(column));
            double after = append(next);
            if (!Double.isFinite(after)) {
                throw new Work.Abandoned("a product overflowed");
            }
            columns.add(column);
            complete = after <= BREAKDOWN * before || columns.size() == operator.size();
            column[columns.size()] = after;
        }
        return this;
    }

    /** The Ritz values, one of each conjugate pair. */
    public List<Eigenvalue> eigenvalues() {
        int steps = columns.size();
        work.spend(15.0 * steps * steps * steps);
        DMatrixRMaj hessenberg = new DMatrixRMaj(steps, steps);
        for (int j = 0; j < steps; j++) {
            for (int i = 0; i < Math.min(steps, j + 2); i++) {
                hessenberg.unsafe_set(i, j, columns.get(j)[i]);
            }
        }
        WatchedDoubleStepQREigenvalue_DDRM solver = new WatchedDoubleStepQREigenvalue_DDRM();
        if (!solver.process(hessenberg)) {
            throw new Work.Abandoned("the QR iteration did not converge");
        }
        List<Eigenvalue> values = new ArrayList<>();
        for (Complex_F64 value : solver.getEigenvalues()) {
            if (value.imaginary >= 0) {
                values.add(new Eigenvalue(value.real, value.imaginary, complete ? 0 : residual(value)));
            }
        }
        return values;
    }

    /** Adds the vector to the basis at unit length, and returns the length that it had. */
    private double append(double[] vector) {
        double[] dual = operator.metric().apply(vector);
        double length = Math.sqrt(Math.max(0, Vectors.dot(dual, vector)));
        basis.add(Vectors.scaled(1 / length, vector));
        duals.add(Vectors.scaled(1 / length, dual));
        return length;
    }

    private void orthogonalize(double[] vector, double[] column) {
        for (int i = 0; i < basis.size(); i++) {
            double overlap = Vectors.dot(duals.get(i), vector);
            Vectors.addScaled(vector, -overlap, basis.get(i));
            column[i] += overlap;
        }
    }

    /** Hyman's recurrence gives the Hessenberg matrix's eigenvector from its last entry, 1, upwards. */
    private double residual(Complex_F64 value) {
        int steps = columns.size();
        double[] real = new double[steps];
        double[] imaginary = new double[steps];
        real[steps - 1] = 1;
        double squares = 1;
        for (int i = steps - 1; i > 0 && squares < MAX_SQUARES; i--) {
            double re = value.real * real[i] - value.imaginary * imaginary[i];
            double im = value.real * imaginary[i] + value.imaginary * real[i];
            for (int j = i; j < steps; j++) {
                re -= columns.get(j)[i] * real[j];
                im -= columns.get(j)[i] * imaginary[j];
            }
            real[i - 1] = re / columns.get(i - 1)[i];
            imaginary[i - 1] = im / columns.get(i - 1)[i];
            squares += real[i - 1] * real[i - 1] + imaginary[i - 1] * imaginary[i - 1];
        }
        return columns.get(steps - 1)[steps] / Math.sqrt(squares);
    }
}
