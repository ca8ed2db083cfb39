package admm.internal.models.cost;

import admm.internal.core.iteration.Amendment;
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
import admm.internal.models.design.Observations;
import admm.internal.models.family.Family;
import admm.internal.models.family.SiteLoss;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One site's share of a fit, as a function of the working coefficients: its rows' weighted losses, plus 1/agents of the
 * l2 term in the user's units and of an amendment's holds. The l1 term and the bounds come with the {@link ProxOptions}.
 */
public final class ModelCost implements ConvexCost, SmoothCost {
    private final SiteLoss loss;
    private final boolean constantCurvature;

    /** The quadratic terms, as ½ (x − centre)' ridge (x − centre). */
    private final Symmetric.Diagonal ridge;

    private final double[] centre;

    // The tuner, the log and the prox solver often ask about the same point, and each answer is a pass over the rows.
    private volatile @Nullable Tangent latestTangent;
    private volatile @Nullable HessianAt latestHessian;

    private record Tangent(double[] x, double loss, double value, double[] gradient) {}

    private record HessianAt(double[] x, Symmetric matrix) {}

    private ModelCost(SiteLoss loss, boolean constantCurvature, Symmetric.Diagonal ridge, double[] centre) {
        this.loss = loss;
        this.constantCurvature = constantCurvature;
        this.ridge = ridge;
        this.centre = centre;
    }

    /** Shares the observations' arrays. */
    public static ModelCost of(Observations rows, Objective objective, Scaling scaling, int agents) {
        return of(rows, objective, scaling, agents, Amendment.NONE);
    }

    /** Only coordinates that have no penalty are held. */
    public static ModelCost of(
            Observations rows, Objective objective, Scaling scaling, int agents, Amendment amendment) {
        double[] ridge = new double[scaling.dimension()];
        double[] centre = new double[ridge.length];
        Arrays.setAll(ridge, k -> {
            int j = scaling.featureAt(k);
            return j < 0 ? 0 : objective.l2Of(j) / agents / scaling.scales()[j] / scaling.scales()[j];
        });
        for (Amendment.Hold hold : amendment.holds()) {
            ridge[hold.coordinate()] = hold.stiffness() / agents;
            centre[hold.coordinate()] = hold.value();
        }
        Family family = objective.family().under(amendment);
        return new ModelCost(
                family.on(rows, scaling), family.hasConstantCurvature(), new Symmetric.Diagonal(ridge), centre);
    }

    /** Without the quadratic terms. */
    public SiteLoss loss() {
        return loss;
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
        return loss.deviance(x, () -> tangentAt(x).loss());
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
            double[] gradient = new double[x.length];
            double sum = loss.evaluate(x, gradient);
            double[] offset = Vectors.minus(x, centre);
            Vectors.addScaled(gradient, 1, ridge.times(offset));
            known = new Tangent(x.clone(), sum, sum + ridge.quadraticForm(offset) / 2, gradient);
            latestTangent = known;
        }
        return known;
    }

    @Override
    public Symmetric hessian(double[] x) {
        HessianAt known = latestHessian;
        if (known == null || !(constantCurvature || Arrays.equals(known.x(), x))) {
            known = new HessianAt(x.clone(), loss.hessian(x).plus(ridge));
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
        return Operator.sum(ridge, loss.hessianOperator(x));
    }

    @Override
    public boolean keepsCurvature(double[] from, double[] to) {
        return loss.keepsCurvature(from, to);
    }

    @Override
    public double hessianEffort() {
        return loss.hessianEffort();
    }

    @Override
    public Optional<ConvexCost> surrogate() {
        return loss.surrogate().map(guide -> new ModelCost(guide, false, ridge, centre));
    }

    @Override
    public ProxSolver proxSolver(ProxOptions options) {
        if (constantCurvature && !options.matrixFree()) {
            return new GramProx(this, options.nonsmooth());
        }
        NewtonProx newton = new NewtonProx(this, options);
        return loss.terms()
                .filter(terms -> DualProx.suits(terms, options))
                .<ProxSolver>map(terms -> new DualProx(terms, ridge, centre, options.slack(), newton))
                .orElse(newton);
    }
}
