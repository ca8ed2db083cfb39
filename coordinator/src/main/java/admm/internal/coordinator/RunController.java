package admm.internal.coordinator;

import admm.internal.coordinator.checkpoint.ControllerState;
import admm.internal.coordinator.checkpoint.Saving;
import admm.internal.coordinator.leg.Leg;
import admm.internal.coordinator.leg.LegPlan;
import admm.internal.coordinator.leg.LegPlanner;
import admm.internal.coordinator.leg.RoundHistory;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Amending;
import admm.internal.coordinator.request.Evaluator;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.coordinator.stopping.Accuracy;
import admm.internal.coordinator.stopping.Assessment;
import admm.internal.coordinator.stopping.StallWatch;
import admm.internal.coordinator.stopping.StoppingRule;
import admm.internal.coordinator.tuning.Advice;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.coordinator.tuning.Retuning;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Stop;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.Rounds;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Orders;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.problem.Evidence;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The loop of a run: grant a leg, assess it, stop or retune, plan the next leg, and perhaps save.
 *
 * <p>Every decision depends on the agents' numbers alone, never on the clock or on the order of arrival, so every
 * placement of a job and every recovery gives the same bits. What differs between kinds of run is behind the {@link
 * StoppingRule} and the {@link PenaltyPolicy}.
 */
final class RunController {
    private final RunPlan plan;
    private final Formulation formulation;
    private final double tolerance;
    private final StoppingRule rule;
    private final PenaltyPolicy policy;
    private final Requests requests;
    private final Evaluator agents;
    private final Amending amending;
    private final Saving checkpoints;
    private final Consumer<RunEvent> events;
    private final LongSupplier nanoClock;
    private final LegPlanner planner;
    private final RoundHistory history;
    private final LegCloser closer;
    private final Announcer announcer;
    private final Conclusion conclusion;

    private LegPlan legPlan;
    private @Nullable Retuning retuning;
    private Accuracy accuracy = Accuracy.UNKNOWN;
    private StallWatch stall = StallWatch.FRESH;

    private long legStartNanos;
    private boolean underway;
    private boolean interrupted;

    RunController(
            RunPlan plan,
            StoppingRule rule,
            PenaltyPolicy policy,
            Requests requests,
            Saving checkpoints,
            Consumer<RunEvent> events,
            LongSupplier nanoClock) {
        this.plan = plan;
        this.formulation = plan.formulation();
        this.tolerance = plan.options().tolerance();
        this.rule = rule;
        this.policy = policy;
        this.requests = requests;
        this.agents = requests.evaluator(formulation);
        this.amending = new Amending(plan.problem().amender(tolerance), requests, formulation);
        this.checkpoints = checkpoints;
        this.events = events;
        this.nanoClock = nanoClock;
        this.planner = LegPlanner.of(plan.network(), formulation);
        this.history = new RoundHistory(plan.network().agents());
        this.closer = new LegCloser(requests, plan.spec().traceEvery(), events);
        this.announcer = new Announcer(plan, policy, events);
        this.conclusion = new Conclusion(plan, rule, policy, requests, amending, history, announcer);
        this.legPlan = new LegPlan(0, false, plan.origin());
    }

    /** Runs from a checkpoint that the agents have loaded, or else from the start. */
    Pending<Finished> run(Optional<ControllerState> saved) {
        Pending<LegPlan> first = saved.map(state -> Pending.of(resume(state)))
                .orElseGet(() -> amending.begin(() -> plan.problem().coldOrigin(plan.options()))
                        .then(amendment -> policy.begin(agents))
                        .map(this::start));
        return first.then(planned -> requests.onceSetUp()).then(ready -> {
            checkpoints.startClock();
            legStartNanos = nanoClock.getAsLong();
            return Pending.repeat(this::takeLeg);
        });
    }

    /** One pass of the loop. It gives the run's end, or nothing if the run goes on. */
    private Pending<Optional<Finished>> takeLeg() {
        if (mustStop()) {
            return conclusion
                    .cutShort(interrupted ? RunStatus.INTERRUPTED : RunStatus.MAX_ROUNDS, accuracy)
                    .map(Optional::of);
        }
        return grant().map(this::record).then(leg -> {
            if (leg.hasOverflowed()) {
                report(Accuracy.UNKNOWN);
                return Pending.of(Optional.of(Endings.overflowed(leg.round())));
            }
            Assessment assessment = assess(leg);
            return amendIfDue(leg, assessment)
                    .then(amended -> amended ? Pending.of(Optional.<Finished>empty()) : stopOrPrepare(leg, assessment))
                    .then(end -> end.isPresent() ? Pending.of(end) : saveIfDue().map(saved -> Optional.empty()));
        });
    }

    /** An amended problem goes on from the leg's solution, as from a warm start. Gives whether it was amended. */
    private Pending<Boolean> amendIfDue(Leg leg, Assessment assessment) {
        boolean mayEnd = isAccurate() || isStalled(leg, assessment);
        if (!leg.isComplete() && !mayEnd) {
            return Pending.of(false);
        }
        return amending.review(leg.solution(), policy.curvature(), mayEnd).map(amended -> {
            amended.ifPresent(there -> {
                retuning = policy.afterAmendment(there, leg.round());
                history.forgetRate();
                stall = StallWatch.FRESH.afterRetune(leg.round());
                rule.afterRetune(leg);
                announce();
                planLeg(leg.solution(), leg.solution());
            });
            return amended.isPresent();
        });
    }

    private Pending<Optional<Finished>> stopOrPrepare(Leg leg, Assessment assessment) {
        return stopIfDone(leg, assessment)
                .then(end -> end.isPresent()
                        ? Pending.of(end)
                        : prepareNext(leg, assessment).map(next -> end));
    }

    /** Returns false if no leg has begun, so that there is none to wait for. */
    boolean stopAfterThisLeg() {
        interrupted = true;
        return underway;
    }

    private boolean mustStop() {
        return interrupted || history.round() >= plan.options().maxRounds();
    }

    private LegPlan start(Retuning first) {
        retuning = first;
        events.accept(new Started(0));
        announce();
        policy.curvature()
                .ifPresent(curvature ->
                        Advice.on(plan, policy.penalties(), curvature).forEach(announcer::warn));
        return planLeg(plan.origin(), plan.origin());
    }

    /** A leg that max-rounds cuts short can be finished later with the same bits. */
    private Pending<List<LegReport>> grant() {
        underway = true;
        int lastRound = Math.min(legPlan.lastRound(), plan.options().maxRounds());
        boolean isLook = legPlan.endsInLook() && lastRound == legPlan.lastRound();
        Detail detail = rule.detailWanted().atLeast(isLook ? policy.detailAtLook() : Detail.VALUE);
        IntFunction<@Nullable Orders> orders = policy.orders(retuning);
        retuning = null;
        Pending<List<LegReport>> reports = requests.grant(agent -> new Grant(lastRound, detail, orders.apply(agent)));
        return policy.askWithGrant(agents)
                .then(answered -> reports)
                .map(all -> closer.close(all, lastRound, policy.penalties()));
    }

    private Leg record(List<LegReport> reports) {
        // Legs follow without a gap, so that tuning and checkpoints count in the next one's time.
        long previous = legStartNanos;
        legStartNanos = nanoClock.getAsLong();
        Prediction prediction = announcer.prediction();
        history.add(
                reports,
                Vectors.norm(legPlan.start()) * Math.sqrt(reports.size()),
                plan.knowsMinimizer(),
                prediction == null ? Double.NaN : prediction.alpha(),
                (legStartNanos - previous) / 1e9);
        List<Derivatives> derivatives =
                reports.stream().map(LegReport::derivatives).toList();
        if (derivatives.stream().allMatch(agent -> agent.hessian() != null)) {
            policy.observe(Curvature.of(derivatives));
        }
        return new Leg(
                history.leg(),
                history.round() == legPlan.lastRound(),
                history.estimates(),
                derivatives.stream()
                        .map(Derivatives::gradient)
                        .filter(Objects::nonNull)
                        .toList(),
                history.multipliers(),
                reports.stream()
                        .map(LegReport::figures)
                        .filter(Objects::nonNull)
                        .toList(),
                plan.problem().solution(history.estimates()),
                legPlan.start(),
                history.observed(),
                policy.penalties(),
                policy.curvature().orElse(null));
    }

    private Assessment assess(Leg leg) {
        Assessment assessment = rule.assess(leg);
        report(assessment.accuracy());
        if (leg.isComplete()) {
            stall = stall.after(leg.round(), accuracy);
        }
        return assessment;
    }

    private void report(Accuracy latest) {
        accuracy = latest;
        events.accept(new Advanced(
                history.latest(),
                plan.options().stop() == Stop.ERROR ? accuracy.strict() : Double.POSITIVE_INFINITY,
                roundsLeft(),
                history.observed().usableRounds(),
                history.efforts()));
    }

    /** Where the tolerance seems met, or no more progress is to be had, the rule may want a closer look first. */
    private Pending<Optional<Finished>> stopIfDone(Leg leg, Assessment assessment) {
        boolean stalled = isStalled(leg, assessment);
        boolean hopeless = leg.isComplete() && assessment.isHopeless();
        if (!isAccurate() && !stalled) {
            return hopeless ? conclusion.diverged(accuracy).map(Optional::of) : Pending.of(Optional.empty());
        }
        if (!rule.confirms()) {
            return conclusion.atRest(accuracy).map(Optional::of);
        }
        Pending<PooledEvaluation> evaluated = agents.evaluate(leg.solution(), formulation.detail());
        // Asked at once, as the evaluation nearly always confirms the end, and a second round trip would follow.
        Pending<List<Evidence>> sums =
                plan.problem().wantsEvidence() ? requests.evidence(leg.solution()) : Pending.of(List.of());
        return evaluated.then(atSolution -> sums.then(evidence -> {
            accuracy = rule.confirm(leg, accuracy, atSolution);
            if (leg.isComplete() || isAccurate()) {
                policy.observe(atSolution);
            }
            return isAccurate() || stalled
                    ? conclusion.at(atSolution, evidence, accuracy).map(Optional::of)
                    : Pending.of(Optional.empty());
        }));
    }

    private boolean isStalled(Leg leg, Assessment assessment) {
        return leg.isComplete()
                && !assessment.isMoving()
                && stall.isStalled(leg.round(), policy.patience(stall, formulation.hasKinks()));
    }

    private boolean isAccurate() {
        return accuracy.strict() <= tolerance;
    }

    private Pending<LegPlan> prepareNext(Leg leg, Assessment assessment) {
        if (!leg.isComplete()) {
            return Pending.of(legPlan);
        }
        return policy.review(leg, legPlan.endsInLook(), assessment, agents).map(change -> {
            retuning = change.orElse(null);
            if (change.isPresent() || !policy.isSteady()) {
                history.forgetRate();
            }
            if (change.isPresent()) {
                stall = stall.afterRetune(leg.round());
                rule.afterRetune(leg);
            }
            if (change.isPresent() || announcer.hasNewPrediction()) {
                announce();
            }
            return planLeg(leg.solution(), assessment.target());
        });
    }

    private LegPlan planLeg(double[] solution, double[] target) {
        int round = history.round();
        OptionalLong wanted = rule.roundsWanted(round);
        int look = policy.nextLook(target).orElse(Integer.MAX_VALUE);
        int end = policy.setsLegs() ? look : round + planner.length(round, wanted.isPresent() ? wanted : roundsLeft());
        legPlan = new LegPlan(Math.min(look, end), look <= end, solution);
        history.beginLeg();
        return legPlan;
    }

    private OptionalLong roundsLeft() {
        LinearRate rate = policy.penalties().rate();
        double alpha = rate != null ? rate.alpha() : history.observed().rate().orElse(1);
        return alpha < 1 && Double.isFinite(accuracy.strict())
                ? OptionalLong.of(Rounds.toShrink(accuracy.strict() / tolerance, alpha))
                : OptionalLong.empty();
    }

    private Pending<Boolean> saveIfDue() {
        return mustStop() || checkpoints.isDue()
                ? checkpoints.save(new ControllerState(
                        requests.exchanges(),
                        history.state(),
                        legPlan,
                        retuning,
                        accuracy,
                        stall,
                        policy.state(),
                        rule.state(),
                        amending.state()))
                : Pending.of(false);
    }

    private LegPlan resume(ControllerState state) {
        amending.restore(state.amended());
        requests.countFrom(state.exchanges());
        history.restore(state.history());
        legPlan = state.leg();
        retuning = state.retuning();
        accuracy = state.accuracy();
        stall = state.stall();
        policy.restore(state.policy());
        rule.restore(state.rule());
        events.accept(new Started(history.round(), state.history().last(), history.efforts()));
        announce();
        return legPlan;
    }

    private void announce() {
        announcer.announce(history.round(), retuning != null);
    }
}
