package admm.internal.coordinator.tuning;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.Tuner;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * For private costs with Hessians: keeps the penalties in step with the curvature. It retunes when a look finds that the
 * curvature has moved, or when the active set has changed. In a tuned run the {@link Safeguard} decides whose curvature counts.
 */
public final class CurvatureTracking implements PenaltyPolicy {
    static final String WARM_IS_WORSE = "The warm start is worse than a cold one, so it is not used.";

    private static final int MAX_RETUNES = 40;

    /** Penalties that have stood for this many rounds are worth a harder search. */
    private static final int LASTING = 30;

    /** After a restart the next look comes after two rounds, and an eighth of the run. */
    private static final int LOOKS_PER_RUN = 8;

    /** {@code firstHessian} is the pooled one at the cold origin, where no curvature has faded yet. */
    public record Memory(
            TunedPenalties tuned,
            Curvature curvature,
            Symmetric firstHessian,
            int retunes,
            LookSchedule looks,
            Safeguard safeguard)
            implements State {}

    private final RunPlan plan;
    private final Formulation formulation;
    private final Tuner tuner;
    private final Consumer<String> warn;

    private @Nullable TunedPenalties tuned;
    private @Nullable Curvature latest;
    private @Nullable Symmetric firstHessian;
    private int retunes;
    private LookSchedule looks;
    private Safeguard safeguard;

    CurvatureTracking(RunPlan plan, Consumer<String> warn) {
        this.plan = plan;
        this.formulation = plan.formulation();
        this.tuner = plan.tuner();
        this.warn = warn;
        this.looks = LookSchedule.from(plan.origin(), formulation);
        this.safeguard = Safeguard.from(plan.problem().coldOrigin(plan.options()));
    }

    @Override
    public Pending<Retuning> begin(Evaluator agents) {
        return agents.evaluate(safeguard.best(), formulation.detail()).then(cold -> {
            plan.problem().uniqueness().atStart(cold.curvature());
            firstHessian = cold.curvature().pooledHessian();
            safeguard = safeguard.considering(cold, formulation.nonsmooth());
            if (plan.startsWarm()) {
                return agents.evaluate(plan.origin(), formulation.detail()).map(warm -> beginWarm(cold, warm));
            }
            tuneAfresh(cold, 0);
            return Pending.of(Retuning.IN_PLACE);
        });
    }

    private Retuning beginWarm(PooledEvaluation cold, PooledEvaluation warm) {
        boolean better = safeguard.accepts(warm);
        if (!better) {
            warn.accept(WARM_IS_WORSE);
        }
        safeguard = safeguard.considering(warm, formulation.nonsmooth());
        return restartAt(better ? warm : cold, 0);
    }

    /** The old objectives no longer compare with the new, and each problem has its own bound on retunes. */
    @Override
    public Retuning afterAmendment(PooledEvaluation there, int round) {
        safeguard = safeguard.forOtherCosts(there, formulation.nonsmooth());
        retunes = 0;
        return restartAt(there, round);
    }

    private Retuning restartAt(PooledEvaluation start, int round) {
        tuneAfresh(start, round);
        return new Retuning(Restart.at(start.point(), start.gradients(), plan));
    }

    private void tuneAfresh(PooledEvaluation start, int round) {
        Curvature curvature = start.curvature();
        int[] pinned = pinnedNear(start.point());
        latest = curvature;
        tuned = new TunedPenalties(
                tuner.tune(curvature, pinned, null), TunedPenalties.referenceOf(curvature), pinned, round + LASTING);
        looks = LookSchedule.from(start.point(), formulation);
        looks = looks.at(round + looks.next() + round / LOOKS_PER_RUN);
        if (neverChanges()) {
            tuned = tuned.polished(tuner.polish(tuned.penalties(), curvature, pinned));
            looks = looks.never();
        }
    }

    @Override
    public Pending<Optional<Retuning>> review(Leg leg, boolean isLook, Assessment assessment, Evaluator agents) {
        looks = looks.after(leg.round(), formulation);
        if (isLook && safeguard.isEngaged()) {
            return agents.evaluate(leg.solution(), formulation.detail())
                    .map(here -> safeguard.accepts(here)
                            ? followBest(here, false, leg)
                            : follow(false, leg.solution(), leg));
        }
        if (isLook && trustsEstimates() && hasStrayed(leg)) {
            safeguard = safeguard.engaged();
            return agents.evaluate(leg.solution(), formulation.detail())
                    .then(here -> safeguard.accepts(here)
                            ? Pending.of(here)
                            : agents.evaluate(safeguard.best(), formulation.detail()))
                    .map(best -> followBest(best, true, leg));
        }
        return Pending.of(follow(isLook, leg.solution(), leg));
    }

    /** The paper's algorithm is never restarted, so there a curvature that has faded ends the run. */
    private boolean hasStrayed(Leg leg) {
        if (formulation.method() == Method.PAPER) {
            requireFinite(leg.solution());
            return false;
        }
        safeguard = safeguard.withCeilings(leg);
        return (safeguard.hasStrayed(leg) && hasJumped())
                || plan.problem()
                        .uniqueness()
                        .hasFaded(requireNonNull(firstHessian), latest().pooledHessian(), leg.solution());
    }

    /** Multipliers that were built up under very different penalties would throw the estimates, so after a jump they go too. */
    private Optional<Retuning> followBest(PooledEvaluation best, boolean strayed, Leg leg) {
        safeguard = safeguard.considering(best, formulation.nonsmooth());
        observe(best);
        if (!strayed && !(hasJumped() && mayRetune())) {
            return follow(true, best.point(), leg);
        }
        retunes++;
        return Optional.of(restartAt(best, leg.round()));
    }

    /** Retunes in place if the curvature, which is fresh if {@code looked}, or the active set at a point has changed. */
    private Optional<Retuning> follow(boolean looked, double[] point, Leg leg) {
        TunedPenalties before = tuned();
        Symmetric now = looked ? TunedPenalties.referenceOf(latest()) : before.reference();
        int doublings = looked ? before.doublingsTo(now) : 0;
        if (looked) {
            // At its last pace, the curvature changes little over twice this distance.
            double radius = Vectors.distance(looks.point(), point) / (2 << doublings) - leg.spreadAround(point);
            looks = looks.calmAround(point, doublings == TunedPenalties.JUMP ? -1 : radius);
        }
        int[] pinned = pinnedNear(point);
        if (!Arrays.equals(pinned, before.pinned())) {
            looks = looks.calmNowhere();
        } else if (doublings == 0) {
            return leg.round() >= before.nextPolish() ? polish() : Optional.empty();
        }
        boolean retuning = mayRetune();
        Penalties penalties = retuning
                ? tuner.tune(latest(), pinned, before.penalties().settings())
                : before.penalties().withRate(predict(pinned, Budget.ONLINE).orElse(null));
        tuned = new TunedPenalties(penalties, now, pinned, leg.round() + LASTING);
        return countIf(retuning);
    }

    /** Where the active set of the solution is known, those on the way to it are not worth a retune. */
    private int[] pinnedNear(double[] point) {
        return plan.problem().expectedPinned().orElseGet(() -> formulation.pinned(point));
    }

    private Optional<Retuning> polish() {
        Penalties before = penalties();
        Penalties after = retunes == MAX_RETUNES ? before : tuner.polish(before, latest(), tuned().pinned());
        tuned = tuned().polished(after);
        return countIf(
                !after.settings().equals(before.settings()) || !after.shapes().equals(before.shapes()));
    }

    private Optional<Retuning> countIf(boolean retuned) {
        retunes += retuned ? 1 : 0;
        return retuned ? Optional.of(Retuning.IN_PLACE) : Optional.empty();
    }

    @Override
    public void endAt(double[] solution) {
        if (neverChanges()) {
            return;
        }
        int[] pinned = formulation.pinned(solution);
        Optional<LinearRate> quick = predict(pinned, Budget.ONLINE);
        LinearRate rate = quick.filter(LinearRate::certified)
                .or(() -> predict(pinned, Budget.THOROUGH))
                .or(() -> quick)
                .orElse(null);
        tuned = new TunedPenalties(penalties().withRate(rate), tuned().reference(), pinned, tuned().nextPolish());
    }

    private Optional<LinearRate> predict(int[] pinned, Budget effort) {
        return tuner.predict(penalties(), latest(), pinned, effort);
    }

    @Override
    public void observe(Curvature reported) {
        latest = reported;
    }

    @Override
    public void observe(PooledEvaluation atSolution) {
        latest = atSolution.curvature();
        requireFinite(atSolution.point());
    }

    private void requireFinite(double[] point) {
        plan.problem().uniqueness().underway(requireNonNull(firstHessian), latest().pooledHessian(), point);
    }

    private boolean hasJumped() {
        return tuned().doublingsTo(TunedPenalties.referenceOf(latest())) == TunedPenalties.JUMP;
    }

    private boolean mayRetune() {
        return tuner.adapts() && retunes < MAX_RETUNES;
    }

    private boolean neverChanges() {
        return formulation.traits().constantHessian() && formulation.nonsmooth() == null;
    }

    /** Whether the Hessians at the agents' own estimates are of use. */
    private boolean trustsEstimates() {
        return !formulation.traits().constantHessian() && !safeguard.isEngaged();
    }

    @Override
    public Detail detailAtLook() {
        return trustsEstimates() ? formulation.detail() : Detail.VALUE;
    }

    @Override
    public OptionalInt nextLook(double[] target) {
        return looks.nextFor(target);
    }

    @Override
    public Penalties penalties() {
        return tuned().penalties();
    }

    @Override
    public Optional<Curvature> curvature() {
        return Optional.of(latest());
    }

    @Override
    public boolean hasActiveSet() {
        return tuned().pinned().length > 0;
    }

    @Override
    public int retunes() {
        return retunes;
    }

    @Override
    public State state() {
        return new Memory(tuned(), latest(), requireNonNull(firstHessian), retunes, looks, safeguard);
    }

    @Override
    public void restore(State state) {
        Memory memory = (Memory) state;
        tuned = memory.tuned();
        latest = memory.curvature();
        firstHessian = memory.firstHessian();
        retunes = memory.retunes();
        looks = memory.looks();
        safeguard = memory.safeguard();
    }

    private TunedPenalties tuned() {
        return requireNonNull(tuned, "the policy has not begun");
    }

    private Curvature latest() {
        return requireNonNull(latest, "the policy has not begun");
    }
}
