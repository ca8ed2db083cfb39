package admm.internal.protocol.problem;

import static java.util.Objects.requireNonNull;

import admm.internal.core.Limits;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.tuning.NewtonTarget;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.ProximalStep;
import admm.internal.core.tuning.WorkingSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the features that a wide lasso needs, before its first round. The agents are asked for the Hessians of a working
 * set and the gradient of all features. Newton steps on the set and its growth take turns, until every other feature is
 * optimal at 0 with a margin. The lasso of the candidates then has the minimizers of the whole.
 *
 * <p>The point that is found on the way only chooses the features. It never becomes the solution.
 */
public final class Screen {
    /** With fewer coefficients to leave out, the rounds gain less than the screen's round trips cost. */
    private static final int FEWEST_PENALISED = 100;

    /** Several times what a hard fit takes. Steps that have not settled by then may never do so. */
    private static final int MOST_PROBES = 150;

    /** The share of the margin by which the next step may still move a slope, judged by the set's own curvatures. */
    private static final double SETTLED = 1e-3;

    /** Of a nuisance parameter, which then moves no slope by a noticeable share of the margin, however loose the job is. */
    private static final double NUISANCE_TOLERANCE = 1e-7;

    /** What the agents are to evaluate, with Hessians. The problem is the same object for as long as it stays. */
    public record Probe(AgreedSubset problem, double[] point) {}

    private final AgreedModel whole;
    private final Formulation formulation;
    private final Nonsmooth term;
    private final ClusterNetwork network;
    private final SolverOptions options;
    private final int mostFeatures;

    private AgreedProblem chosen;
    private @Nullable Probe next;

    /** That led to the next probe's point; null if that is the first under its amendment. */
    private @Nullable ProximalStep step;

    private boolean hasJustGrown;
    private int probes;

    private Screen(AgreedModel whole, ClusterNetwork network, SolverOptions options) {
        this.whole = whole;
        this.formulation = whole.formulation();
        this.term = requireNonNull(formulation.nonsmooth());
        this.network = network;
        this.options = options;
        this.mostFeatures = mostFeatures(formulation.scaling(), network);
        this.chosen = whole;
        // A trial starts near its solution. A user's warm start may be anywhere, and need not be sparse.
        double[] start = term.clamp(whole.origin(whole.isTrial() ? options.start() : new Start.Auto()));
        int[] first = new WorkingSet(formulation, start, new double[start.length]).candidates();
        if (first.length < mostFeatures) {
            ask(subset(first, Amendment.NONE), start);
        }
    }

    /** Empty unless the problem is a wide lasso, whose method and metric are left to admm. */
    static Optional<Screen> of(AgreedModel whole, ClusterNetwork network, SolverOptions options) {
        Nonsmooth term = whole.formulation().nonsmooth();
        boolean applies = term != null
                && options.method() == Method.TUNED
                && options.metric().isEmpty()
                && !whole.fit().schema().inference().skipsUnidentified()
                && IntStream.range(0, term.l1().length)
                                .filter(term::favoursZero)
                                .count()
                        > FEWEST_PENALISED;
        return applies ? Optional.of(new Screen(whole, network, options)) : Optional.empty();
    }

    private static int mostFeatures(Scaling scaling, ClusterNetwork network) {
        int ofNone = scaling.restrictedTo(new int[0]).dimension();
        int most = 0;
        while (Limits.fullHessiansFit(network.memberships(), ofNone + (most + 1) * scaling.predictors())) {
            most++;
        }
        return most;
    }

    /** Empty once the choice is made. */
    public Optional<Probe> next() {
        return Optional.ofNullable(next);
    }

    /** The whole problem itself if it needs every feature, or too many for full Hessians, or if the steps do not settle. */
    public AgreedProblem chosen() {
        return chosen;
    }

    /** Takes the answer to the probe that was next. */
    public void take(PooledEvaluation there) {
        AgreedSubset subset = requireNonNull(next).problem();
        next = null;
        if (++probes == MOST_PROBES) {
            return;
        }
        if (step != null && !step.succeeds(there.objective())) {
            step = step.shorter(there.objective());
            ask(subset, step.point());
            return;
        }
        PooledEvaluation ofAll = subset.extended(there);
        double[] gradient = ofAll.gradient();
        double[] target = NewtonTarget.from(subset.formulation(), there.point(), there.gradient(), there.curvature())
                .point();
        if (!Vectors.isFinite(target) || !Vectors.isFinite(gradient)) {
            return;
        }
        ProximalStep newton = ProximalStep.of(
                ofAll.point(), there.objective(), gradient, subset.subspace().extend(target), term);
        WorkingSet set = new WorkingSet(formulation, ofAll.point(), gradient);
        boolean isSettled = Math.sqrt(newton.fall() * steepness(there)) <= SETTLED * set.margin();
        // A nuisance parameter takes turns with the coefficients, as each moves the other's optimum.
        Optional<Amendment> amendment = step != null || isSettled ? betterAmendment(subset, there) : Optional.empty();
        if (amendment.isPresent()) {
            step = null;
            ask(subset(subset.features(), amendment.get()), ofAll.point());
        } else {
            step = newton;
            advance(subset, set, newton.point(), isSettled);
        }
    }

    private Optional<Amendment> betterAmendment(AgreedSubset subset, PooledEvaluation there) {
        return subset.part()
                .amender(Math.min(NUISANCE_TOLERANCE, options.tolerance()))
                .flatMap(amender ->
                        amender.underway(subset.amendment(), there.curvature().pooledHessian(), there));
    }

    /** A step that gains f moves a slope by at most the root of f times that coordinate's curvature. */
    private static double steepness(PooledEvaluation there) {
        return Arrays.stream(Symmetric.sum(there.curvature().guides()).diagonal())
                .max()
                .orElseThrow();
    }

    private void advance(AgreedSubset subset, WorkingSet set, double[] target, boolean isSettled) {
        // The features that have just joined must move before the gradient says anything new of the others.
        boolean grows = !set.isOptimalOutside(subset.features()) && (isSettled || !hasJustGrown);
        hasJustGrown = grows;
        Optional<int[]> larger = grows ? set.grown(subset.features(), mostFeatures) : Optional.empty();
        if (larger.isPresent()) {
            ask(subset(larger.get(), subset.amendment()), target);
        } else if (!isSettled) {
            // A set that has no room may find some once its members have stopped moving.
            ask(subset, target);
        } else if (!grows) {
            choose(set.candidates(), subset.amendment(), target);
        }
    }

    private void choose(int[] features, Amendment amendment, double[] minimizer) {
        if (features.length <= mostFeatures
                && features.length < formulation.scaling().scales().length) {
            AgreedSubset subset = subset(features, amendment);
            int[] pinned = subset.formulation().pinned(subset.subspace().restrict(minimizer));
            chosen = new AgreedSubset(whole, subset.part(), features, amendment, pinned);
        }
    }

    private void ask(AgreedSubset subset, double[] point) {
        next = new Probe(subset, subset.subspace().restrict(point));
    }

    private AgreedSubset subset(int[] features, Amendment amendment) {
        AgreedFit part = AgreedFit.of(whole.fit().schema().restrictedTo(features), network, options);
        return new AgreedSubset(whole, whole.withFit(part), features, amendment, new int[0]);
    }
}
