package admm.internal.protocol.problem;

import admm.internal.core.BadInputException;
import admm.internal.core.BreakdownException;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Stop;
import admm.internal.core.prox.PooledNewton;
import admm.internal.models.cost.ModelCost;
import admm.internal.models.design.Observations;
import admm.internal.models.family.Family;
import admm.internal.models.inference.Confounding;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.schema.InferenceOptions;
import admm.internal.models.schema.Schema;
import admm.internal.models.study.OwnFit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** Fits the agreed model to one site's rows, on that site, by Newton's method. */
final class LoneFit {
    /** Only the tolerance counts, for a negative binomial θ. The coefficients are found to full precision. */
    private static final SolverOptions OPTIONS = new SolverOptions(
            Method.TUNED,
            OptionalDouble.empty(),
            Optional.empty(),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            1e-8,
            1,
            new Start.Auto(),
            List.of(),
            Stop.ERROR);

    /** Of a log ratio, per deviation of its column. A single informative row gives a far smaller standard error. */
    private static final double VOID_ERROR = 1e3;

    private static final OwnFit NOT_UNIQUE = OwnFit.withheldAs("the model has no unique fit to its rows alone");

    private LoneFit() {}

    /** A fit that nearly passes through its rows would give them away, so min-rows of them must be to spare. */
    static OwnFit of(Schema agreed, Observations given, int minRows) {
        Family family = agreed.objective().family();
        if (family.hasClasses()
                && Arrays.stream(given.target()).allMatch(target -> target == Math.rint(given.target()[0]))) {
            return OwnFit.withheldAs("all its rows have the same outcome");
        }
        return family.target() == Family.Target.ORDERED_CLASSES
                ? ofOwnClasses(agreed, given, minRows)
                : fitted(agreed, given, minRows);
    }

    /**
     * The thresholds around a class without rows would cross and run off. So such a class is left out, as in R, which
     * keeps the slopes' meaning but not the thresholds'.
     */
    private static OwnFit ofOwnClasses(Schema agreed, Observations given, int minRows) {
        Family family = agreed.objective().family();
        double[] present = Arrays.stream(given.target()).distinct().sorted().toArray();
        if (present.length == family.classes().size()) {
            return fitted(agreed, given, minRows);
        }
        double[] places = Arrays.stream(given.target())
                .map(target -> Arrays.binarySearch(present, target))
                .toArray();
        double[] weights = new double[present.length];
        IntStream.range(0, places.length).forEach(row -> weights[(int) places[row]] += given.weight(row));
        List<String> labels = Arrays.stream(present)
                .mapToObj(place -> family.classes().get((int) place))
                .toList();
        OwnFit own = fitted(
                agreed.withClasses(labels, weights, given),
                new Observations(given.features(), places, given.weights(), given.offsets(), given.extras()),
                minRows);
        return own.withheld() != null
                ? own
                : new OwnFit(
                        IntStream.range(0, agreed.scaling().dimension())
                                .mapToObj(k -> agreed.scaling().featureAt(k) < 0 ? OwnFit.Estimate.NONE : own.of(k))
                                .toList(),
                        null);
    }

    private static OwnFit fitted(Schema agreed, Observations given, int minRows) {
        int[] clusters = given.extras().clusters();
        // One cluster has no spread, so there each row stands on its own.
        boolean oneCluster = clusters != null && Arrays.stream(clusters).allMatch(code -> code == clusters[0]);
        Observations rows = oneCluster
                ? new Observations(
                        given.features(),
                        given.target(),
                        given.weights(),
                        given.offsets(),
                        given.extras().withClusters(null))
                : given;
        Schema own = agreed.ofOneSite(
                rows,
                new InferenceOptions(
                        oneCluster
                                ? InferenceOptions.StandardErrors.ROBUST
                                : agreed.inference().errors(),
                        null,
                        true));
        AgreedFit fit = new AgreedFit(
                new Formulation(
                        Method.TUNED, Metric.FULL, own.scaling(), null, Detail.HESSIAN, Formulation.Traits.UNKNOWN),
                own);
        try {
            SettledCosts settled =
                    SettledCosts.settled(fit, List.of(BoundRows.of(fit, rows, 1, Amendment.NONE)), OPTIONS);
            double[] origin = fit.coldOrigin(OPTIONS);
            FitSummary summary =
                    ((Summary.OfFit) settled.summarise(PooledNewton.minimize(settled.costs(), null, origin))).fit();
            if (summary.residualDegrees() < Math.max(1, minRows)) {
                return OwnFit.withheldAs(
                        minRows > 1
                                ? "its rows exceed its coefficients by less than its node's min-rows"
                                : "it has no more rows than coefficients");
            }
            ModelCost plain = BoundRows.of(fit, rows, 1, Amendment.NONE).cost();
            Set<Integer> confounded =
                    Confounding.of(plain.surrogate().orElse(plain).hessian(origin), own.scaling());
            List<OwnFit.Estimate> estimates = IntStream.range(0, origin.length)
                    .mapToObj(k -> confounded.contains(k) || isVoid(own, k, summary)
                            ? OwnFit.Estimate.NONE
                            : OwnFit.Estimate.of(summary.coefficients().get(k)))
                    .toList();
            return estimates.stream().anyMatch(OwnFit.Estimate::isKnown) ? new OwnFit(estimates, null) : NOT_UNIQUE;
        } catch (BadInputException | BreakdownException noMinimizer) {
            return NOT_UNIQUE;
        }
    }

    /** Where all of a site's curvature fades at once, a coefficient can stay finite and yet be settled by nothing. */
    private static boolean isVoid(Schema schema, int k, FitSummary summary) {
        int feature = schema.scaling().featureAt(k);
        Double error = summary.coefficients().get(k).stdError();
        return schema.objective().family().separation().isPresent()
                && feature >= 0
                && error != null
                && error * schema.scaling().scales()[feature] > VOID_ERROR;
    }
}
