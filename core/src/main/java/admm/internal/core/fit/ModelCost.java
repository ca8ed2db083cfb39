package admm.internal.core.fit;

import admm.internal.core.cost.Cost;
import admm.internal.core.cost.GramProx;
import admm.internal.core.cost.NewtonProx;
import admm.internal.core.cost.ProxOptions;
import admm.internal.core.cost.ProxSolver;
import admm.internal.core.cost.SmoothCost;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One site's share of a fit, as a function of the working coefficients: its rows' weighted losses, plus 1/agents of the
 * l2 term in the user's units. The l1 term and the bounds come with the {@link ProxOptions}.
 */
public final class ModelCost implements Cost, SmoothCost {
    private final Design design;
    private final Observations rows;
    private final RowLoss loss;
    private final Symmetric.Diagonal ridge;
    /** The tuner and the prox solver ask at the same point, and least squares has one Hessian for all points. */
    private volatile @Nullable HessianAt latest;

    private record HessianAt(double[] x, Symmetric matrix) {}

    private ModelCost(Design design, Observations rows, RowLoss loss, Symmetric.Diagonal ridge) {
        this.design = design;
        this.rows = rows;
        this.loss = loss;
        this.ridge = ridge;
    }

    /** Shares the observations' arrays. */
    public static ModelCost of(Observations rows, Objective objective, Scaling scaling, int agents) {
        double[] ridge = new double[scaling.dimension()];
        for (int j = 0; j < scaling.scales().length; j++) {
            ridge[scaling.firstFeature() + j] = objective.l2() / agents / scaling.scales()[j] / scaling.scales()[j];
        }
        return new ModelCost(
                Design.of(rows.features(), scaling), rows, RowLoss.of(objective), new Symmetric.Diagonal(ridge));
    }

    @Override
    public int dimension() {
        return ridge.dimension();
    }

    @Override
    public double value(double[] x) {
        return sumOverRows(x, loss::value) + ridge.quadraticForm(x) / 2;
    }

    /** As R's glm has it, and the weighted residual sum of squares for least squares. No penalty is included. */
    public double deviance(double[] x) {
        return sumOverRows(x, loss::deviance);
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = new double[dimension()];
        evaluate(x, gradient);
        return gradient;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double[] value = {ridge.quadraticForm(x) / 2};
        design.sweep(
                x,
                (from, count, block) -> {
                    double part = 0;
                    for (int i = 0; i < count; i++) {
                        int row = from + i;
                        double eta = block[i] + offset(row);
                        part += weight(row) * loss.value(eta, rows.target()[row]);
                        block[i] = weight(row) * loss.slope(eta, rows.target()[row]);
                    }
                    value[0] += part;
                },
                gradient);
        Vectors.addScaled(gradient, 1, ridge.times(x));
        return value[0];
    }

    @Override
    public Symmetric hessian(double[] x) {
        HessianAt known = latest;
        if (known == null || !(loss instanceof RowLoss.Squares || Arrays.equals(known.x(), x))) {
            known = new HessianAt(x.clone(), design.gram(curvatures(x)).plus(ridge));
            latest = known;
        }
        return known.matrix();
    }

    @Override
    public double[] hessianDiagonal(double[] x) {
        return hessianOperator(x).diagonal();
    }

    @Override
    public Operator hessianOperator(double[] x) {
        double[] curvatures = curvatures(x);
        Design.RowMap weigh = (from, count, block) -> {
            for (int i = 0; i < count; i++) {
                block[i] *= curvatures[from + i];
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
    public Optional<Cost> surrogate() {
        return loss instanceof RowLoss.Huber huber
                ? Optional.of(new ModelCost(design, rows, new RowLoss.Reweighted(huber.threshold()), ridge))
                : Optional.empty();
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        return loss instanceof RowLoss.Squares && !options.matrixFree()
                ? new GramProx(this, options.nonsmooth())
                : new NewtonProx(this, options);
    }

    private double[] curvatures(double[] x) {
        double[] curvatures = new double[rows.target().length];
        design.sweep(
                x,
                (from, count, block) -> {
                    for (int row = from; row < from + count; row++) {
                        curvatures[row] =
                                weight(row) * loss.curvature(block[row - from] + offset(row), rows.target()[row]);
                    }
                },
                null);
        return curvatures;
    }

    private double sumOverRows(double[] x, DoubleBinaryOperator term) {
        double[] sum = {0};
        design.sweep(
                x,
                (from, count, block) -> {
                    for (int i = 0; i < count; i++) {
                        block[i] = weight(from + i)
                                * term.applyAsDouble(block[i] + offset(from + i), rows.target()[from + i]);
                    }
                    sum[0] += Vectors.sum(block, count);
                },
                null);
        return sum[0];
    }

    private double weight(int row) {
        double[] weights = rows.weights();
        return weights == null ? 1 : weights[row];
    }

    private double offset(int row) {
        double[] offsets = rows.offsets();
        return offsets == null ? 0 : offsets[row];
    }
}
