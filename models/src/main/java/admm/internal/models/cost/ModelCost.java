package admm.internal.models.cost;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.GramProx;
import admm.internal.core.prox.NewtonProx;
import admm.internal.core.prox.ProxOptions;
import admm.internal.core.prox.ProxSolver;
import admm.internal.core.prox.SmoothCost;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import admm.internal.models.family.RowLoss;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One site's share of a fit, as a function of the working coefficients: its rows' weighted losses, plus 1/agents of the
 * l2 term in the user's units. The l1 term and the bounds come with the {@link ProxOptions}.
 */
public final class ModelCost implements ConvexCost, SmoothCost {
    private final DesignMatrix design;
    private final Observations rows;
    private final RowLoss loss;
    private final Symmetric.Diagonal ridge;
    // The tuner, the log and the prox solver often ask about the same point, and each answer is a pass over the rows.
    private volatile @Nullable Tangent latestTangent;
    private volatile @Nullable HessianAt latestHessian;

    private record Tangent(double[] x, double loss, double value, double[] gradient) {}

    private record HessianAt(double[] x, Symmetric matrix) {}

    private ModelCost(DesignMatrix design, Observations rows, RowLoss loss, Symmetric.Diagonal ridge) {
        this.design = design;
        this.rows = rows;
        this.loss = loss;
        this.ridge = ridge;
    }

    /** Shares the observations' arrays. */
    public static ModelCost of(Observations rows, Objective objective, Scaling scaling, int agents) {
        double[] ridge = new double[scaling.dimension()];
        for (int j = 0; j < scaling.scales().length; j++) {
            ridge[scaling.firstFeature() + j] = objective.l2Of(j) / agents / scaling.scales()[j] / scaling.scales()[j];
        }
        return new ModelCost(
                DesignMatrix.of(rows.features(), scaling), rows, objective.family(), new Symmetric.Diagonal(ridge));
    }

    @Override
    public int dimension() {
        return ridge.dimension();
    }

    @Override
    public double value(double[] x) {
        return tangentAt(x).value();
    }

    /** As R's glm has it, and the weighted residual sum of squares for least squares. No penalty is included. */
    public double deviance(double[] x) {
        return loss.deviance(
                rows,
                () -> tangentAt(x).loss(),
                each -> Arrays.stream(design.sweep(x, weighted(each), null)).sum());
    }

    @Override
    public double[] gradient(double[] x) {
        return tangentAt(x).gradient().clone();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Tangent tangent = tangentAt(x);
        System.arraycopy(tangent.gradient(), 0, gradient, 0, gradient.length);
        return tangent.value();
    }

    private Tangent tangentAt(double[] x) {
        Tangent known = latestTangent;
        if (known == null || !Arrays.equals(known.x(), x)) {
            double[] sum = {0};
            double[] gradient = new double[x.length];
            DesignMatrix.RowMap slopes = (from, to, eta) -> {
                addOffsets(from, to, eta);
                sum[0] += loss.differentiate(from, to, eta, rows);
            };
            design.sweep(x, slopes, gradient);
            Vectors.addScaled(gradient, 1, ridge.times(x));
            known = new Tangent(x.clone(), sum[0], sum[0] + ridge.quadraticForm(x) / 2, gradient);
            latestTangent = known;
        }
        return known;
    }

    @Override
    public Symmetric hessian(double[] x) {
        HessianAt known = latestHessian;
        if (known == null || !(loss.hasConstantCurvature() || Arrays.equals(known.x(), x))) {
            known = new HessianAt(
                    x.clone(), design.gram(x, weighted(loss::curvature)).plus(ridge));
            latestHessian = known;
        }
        return known.matrix();
    }

    @Override
    public double[] hessianDiagonal(double[] x) {
        return hessianOperator(x).diagonal();
    }

    @Override
    public Operator hessianOperator(double[] x) {
        double[] curvatures = design.sweep(x, weighted(loss::curvature), null);
        DesignMatrix.RowMap weigh = (from, to, products) -> {
            for (int i = from; i < to; i++) {
                products[i] *= curvatures[i];
            }
        };
        return Operator.sum(ridge, new Operator() {
            @Override
            public void multiply(double[] vector, double[] product) {
                design.sweep(vector, weigh, product);
            }

            @Override
            public double[] diagonal() {
                return design.gramDiagonal(curvatures);
            }
        });
    }

    @Override
    public double hessianEffort() {
        return design.gramEffort();
    }

    @Override
    public Optional<ConvexCost> surrogate() {
        return loss.surrogate().map(guide -> new ModelCost(design, rows, guide, ridge));
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        return loss.hasConstantCurvature() && !options.matrixFree()
                ? new GramProx(this, options.nonsmooth())
                : new NewtonProx(this, options);
    }

    /** Maps a row's predictor to its weight times the given function of predictor and target. */
    private DesignMatrix.RowMap weighted(DoubleBinaryOperator function) {
        return (from, to, eta) -> {
            addOffsets(from, to, eta);
            for (int i = from; i < to; i++) {
                eta[i] = rows.weight(i) * function.applyAsDouble(eta[i], rows.target()[i]);
            }
        };
    }

    private void addOffsets(int from, int to, double[] eta) {
        double[] offsets = rows.offsets();
        for (int i = from; offsets != null && i < to; i++) {
            eta[i] += offsets[i];
        }
    }
}
