package admm.internal.models.family;

import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.models.design.DesignMatrix;
import admm.internal.models.design.Observations;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;

/** Σ weight · loss(η, y) over a site's rows. */
class SumOfRows implements SiteLoss {
    private final RowLoss loss;
    private final Observations rows;
    private final DesignMatrix design;

    SumOfRows(RowLoss loss, Observations rows, Scaling scaling) {
        this(loss, rows, DesignMatrix.of(rows.features(), scaling));
    }

    SumOfRows(RowLoss loss, Observations rows, DesignMatrix design) {
        this.loss = loss;
        this.rows = rows;
        this.design = design;
    }

    @Override
    public int dimension() {
        return design.dimension();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double[] sum = {0};
        DesignMatrix.RowMap slopes = (from, to, eta) -> {
            rows.addOffsets(from, to, eta);
            sum[0] += loss.differentiate(from, to, eta, rows);
        };
        design.sweep(x, slopes, gradient);
        return sum[0];
    }

    @Override
    public Symmetric hessian(double[] x) {
        return design.gram(x, weighted(loss::curvature));
    }

    @Override
    public Operator hessianOperator(double[] x) {
        double[] curvatures = design.sweep(x, weighted(loss::curvature), null);
        DesignMatrix.RowMap weigh = (from, to, products) -> {
            for (int i = from; i < to; i++) {
                products[i] *= curvatures[i];
            }
        };
        return Operator.of(
                vector -> {
                    double[] product = new double[vector.length];
                    design.sweep(vector, weigh, product);
                    return product;
                },
                design.gramDiagonal(curvatures));
    }

    @Override
    public double hessianEffort() {
        return design.gramEffort();
    }

    @Override
    public Optional<Terms> terms() {
        return Optional.of(new Terms(loss, rows, design));
    }

    @Override
    public RowScores scores(double[] x) {
        double[] slopes = design.sweep(x, weighted(loss::slope), null);
        return (sum, row) -> design.addRow(row, slopes[row], sum, 0);
    }

    @Override
    public double deviance(double[] x, DoubleSupplier value) {
        return loss.deviance(rows, value, each -> sum(x, each));
    }

    @Override
    public double likelihoodConstant() {
        return loss.likelihoodConstant(rows);
    }

    /** A row that is predicted perfectly may have no information left, and adds nothing. */
    @Override
    public double pearson(double[] x) {
        return sum(x, (eta, target) -> {
            double slope = loss.slope(eta, target);
            return slope == 0 ? 0 : slope * slope / loss.expectedCurvature(eta, target);
        });
    }

    @Override
    public Optional<Symmetric> expectedInformation(double[] x) {
        return loss.hasCanonicalLink()
                ? Optional.empty()
                : Optional.of(design.gram(x, weighted(loss::expectedCurvature)));
    }

    @Override
    public Optional<SiteLoss> surrogate() {
        return loss.surrogate().map(guide -> new SumOfRows(guide, rows, design));
    }

    private double sum(double[] x, DoubleBinaryOperator function) {
        return Arrays.stream(design.sweep(x, weighted(function), null)).sum();
    }

    /** Maps a row's predictor to its weight times the given function of predictor and target. */
    private DesignMatrix.RowMap weighted(DoubleBinaryOperator function) {
        return (from, to, eta) -> {
            rows.addOffsets(from, to, eta);
            for (int i = from; i < to; i++) {
                eta[i] = rows.weight(i) * function.applyAsDouble(eta[i], rows.target()[i]);
            }
        };
    }
}
