package admm.internal.protocol.problem;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Words;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.models.family.Family;
import admm.internal.models.inference.FitAmender;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.inference.FitUniqueness;
import admm.internal.models.inference.FitWarnings;
import admm.internal.models.inference.SiteEvidence;
import admm.internal.models.inference.SiteStatistics;
import admm.internal.models.inference.SolvedFit;
import admm.internal.models.schema.InferenceOptions;
import admm.internal.models.schema.ModelSpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteProfile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** One model of all sites' rows. */
public record AgreedFit(Formulation formulation, Schema schema) implements AgreedModel {
    /** The passes over the rows in a prox step, roughly. */
    private static final int PASSES = 8;

    /** A distance to the minimizer of this many standard errors can change a test. */
    private static final double NOTICEABLE = 0.1;

    public static ProblemKind kind(ModelSpec model) {
        return new FitKind(model);
    }

    public static ProblemKind kindBySite(ModelSpec model) {
        return new BySiteKind(new FitKind(model));
    }

    public static ProblemKind kindThatDescribes(ModelSpec model) {
        return new DescribingKind(new FitKind(model));
    }

    /** Empty for another kind of problem. */
    public static List<SiteProfile> sites(List<Profile> profiles) {
        return profiles.stream()
                .flatMap(profile -> profile instanceof Profile.OfRows rows ? Stream.of(rows.site()) : Stream.empty())
                .toList();
    }

    static AgreedFit of(Schema schema, ClusterNetwork network, SolverOptions options) {
        Scaling scaling = options.method() != Method.PAPER
                ? schema.scaling()
                : schema.scaling().unscaled();
        int dimension = scaling.dimension();
        boolean dense = Limits.fullHessiansFit(network.memberships(), dimension);
        Metric metric = options.metricUpTo(
                dense ? Metric.FULL : Metric.DIAGONAL,
                dimension + " coefficients on this network are too many for K × K matrices");
        Family family = schema.objective().family();
        if (options.method() == Method.NEWTON) {
            requireSmooth(
                    family.isKinked() || schema.objective().nonsmooth(scaling).isPresent(), dense, dimension);
        }
        return new AgreedFit(
                new Formulation(
                        options.method(),
                        metric,
                        scaling,
                        schema.objective().nonsmooth(scaling).orElse(null),
                        dense ? Detail.HESSIAN : Detail.DIAGONAL,
                        new Formulation.Traits(
                                family.hasConstantCurvature(),
                                family.isKinked(),
                                true,
                                (double) PASSES * schema.rows() * dimension)),
                schema);
    }

    private static void requireSmooth(boolean kinked, boolean dense, int dimension) {
        if (kinked || !dense) {
            throw new BadInputException("solver.method = newton needs "
                    + (kinked
                            ? "a smooth objective, and this one has kinks from its loss, model.l1 or a bound."
                            : "full Hessians, and " + dimension + " coefficients are too many for that.")
                    + "\nSet solver.method = tuned.");
        }
    }

    @Override
    public AgreedFit fit() {
        return this;
    }

    @Override
    public AgreedFit withFit(AgreedFit other) {
        return other;
    }

    @Override
    public Optional<AgreedFit> asFit() {
        return Optional.of(this);
    }

    @Override
    public List<String> names() {
        return schema.coefficientNames();
    }

    @Override
    public double[] origin(Start start) {
        if (start instanceof Start.Warm warm) {
            return formulation.scaling().toWorking(matchByName(warm));
        }
        return start instanceof Start.Zero || formulation.method() == Method.PAPER
                ? new double[formulation.dimension()]
                : formulation.scaling().toWorking(schema.start());
    }

    private double[] matchByName(Start.Warm warm) {
        Map<String, Double> earlier = new HashMap<>();
        for (int k = 0; k < warm.names().size(); k++) {
            earlier.put(warm.names().get(k), warm.values()[k]);
        }
        if (names().stream().noneMatch(earlier::containsKey)) {
            throw warm.noNameInCommon();
        }
        return names().stream()
                .mapToDouble(name -> earlier.getOrDefault(name, 0.0))
                .toArray();
    }

    @Override
    public FitUniqueness uniqueness() {
        return new FitUniqueness(schema, formulation);
    }

    @Override
    public String size() {
        return AgreedModel.super.size() + ", " + schema.rows() + " rows";
    }

    @Override
    public List<String> description() {
        return schema.description();
    }

    @Override
    public List<String> warnings() {
        if (formulation.detail() == Detail.HESSIAN || schema.inference().equals(InferenceOptions.USUAL)) {
            return schema.warnings();
        }
        return Stream.concat(
                        schema.warnings().stream(),
                        Stream.of(
                                "model.std-errors and model.unidentified have no effect, as the fit is too wide for K × K matrices."))
                .toList();
    }

    @Override
    public String meaning() {
        return schema.meaning();
    }

    @Override
    public List<String> revisions() {
        return schema.revisions();
    }

    @Override
    public Optional<Amender> amender(double tolerance) {
        return FitAmender.of(uniqueness(), tolerance);
    }

    @Override
    public boolean wantsEvidence() {
        return schema.objective().isPlain();
    }

    @Override
    public Summary summarise(PooledEvaluation atSolution, Amendment amendment, List<Evidence> evidence) {
        SiteEvidence pooled =
                evidence.stream().map(Evidence::site).reduce(SiteEvidence::plus).orElse(null);
        Symmetric hessian = pooled != null && formulation.detail() == Detail.HESSIAN
                ? atSolution.curvature().pooledHessian()
                : null;
        SolvedFit solved = new SolvedFit(
                schema.objective(),
                formulation.scaling(),
                names(),
                schema.rows(),
                schema.inference(),
                amendment,
                atSolution.point(),
                SiteStatistics.deviance(atSolution));
        FitSummary fit = FitSummary.of(solved, hessian, pooled);
        Optional<String> doubt = hessian == null ? Optional.empty() : doubtAbout(fit, atSolution.gradient(), hessian);
        return new Summary.OfFit(
                fit,
                OptionalDouble.of(atSolution.objective()),
                Stream.concat(FitWarnings.of(solved, fit, pooled).stream(), doubt.stream())
                        .toList());
    }

    /** A warning if the distance that is left to the minimizer is enough to change the tests. */
    private static Optional<String> doubtAbout(FitSummary fit, double[] gradient, Symmetric hessian) {
        if (fit.coefficients().stream().allMatch(each -> each.pValue() == null)) {
            return Optional.empty();
        }
        return hessian.factor()
                .map(factor -> Math.sqrt(Vectors.dot(gradient, factor.solve(gradient)) / fit.dispersion()))
                .filter(distance -> distance > NOTICEABLE)
                .map(distance -> Words.format(
                        "The solution may be %.2g standard errors from the minimizer, so its p-values and intervals are"
                                + " unreliable. Either the model fits the rows exactly, or solver.tolerance is too loose.",
                        distance));
    }
}
