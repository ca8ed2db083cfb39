package admm.internal.coordinator;

import admm.internal.coordinator.RunEvent.Advanced;
import admm.internal.coordinator.RunEvent.Tuned;
import admm.internal.coordinator.RunEvent.Warning;
import admm.internal.core.fit.FitSummary;
import admm.internal.core.fit.Scaling;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.Budget;
import admm.internal.core.rate.Rate;
import admm.internal.core.solver.Analysis;
import admm.internal.core.solver.Curvature;
import admm.internal.core.solver.Detail;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.NewtonTarget;
import admm.internal.core.solver.Rounds;
import admm.internal.core.solver.Tuner;
import admm.internal.core.solver.Uniqueness;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Inspect;
import admm.internal.protocol.ToCoordinator.Findings;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the run's decisions: how far the next leg goes, when to retune and when to stop. They depend on the agents'
 * numbers alone, never on the clock or on the order of arrival, so every placement of a job gives the same bits.
 */
final class Pilot {
    /** What a leg's reports call for. */
    enum Call {
        GO_ON,
        /** The tolerance seems met, or no more progress is to be had: inspect the solution. */
        CONFIRM,
        DIVERGED
    }

    private final Plan plan;
    private final Formulation formulation;
    private final Consumer<RunEvent> events;
    private final ErrorGauge gauge;
    private final LegPlanner planner;
    private final Steering steering;
    private final Logbook logbook;
    private final StallWatch stall = new StallWatch();
    private final BlindWatch blind;
    private final Helm helm;
    private Accuracy accuracy = Accuracy.UNKNOWN;

    /** The solution at the last leg's end, and where it seemed headed. */
    private double[] solution;

    private double[] target;
    private int legEnd;
    private boolean legEndsInLook;
    private @Nullable Prediction announced;

    Pilot(Plan plan, Consumer<RunEvent> events) {
        this.plan = plan;
        this.formulation = plan.formulation();
        this.events = events;
        this.gauge = new ErrorGauge(formulation, plan.options().tolerance());
        this.planner = LegPlanner.of(plan.network(), formulation);
        this.steering = new Steering(
                formulation, new Tuner(plan.network(), formulation, plan.options(), Budget.ONLINE), plan.origin());
        this.logbook = new Logbook(plan.network().agents());
        this.solution = plan.origin();
        this.target = solution;
        this.blind = new BlindWatch(plan);
        this.helm = new Helm(plan, steering, events);
    }

    /** Starts afresh. */
    Optional<Probe> begin() {
        return helm.begin();
    }

    /** Follows {@link #begin} and its probes. */
    void setOut() {
        announce();
        Analysis analysis = plan.analysis();
        if (!plan.isBlind()) {
            Curvature curvature = analysis != null ? analysis.curvature() : steering.curvature();
            Advice.on(plan, steering.penalties(), curvature, formulation.pinned(solution))
                    .forEach(text -> events.accept(new Warning(text)));
        }
        planLeg();
    }

    int round() {
        return logbook.round();
    }

    /** The agents' grants for the planned leg. A leg that max-rounds cuts short can be finished later with the same bits. */
    IntFunction<Grant> grants() {
        int lastRound = Math.min(legEnd, plan.options().maxRounds());
        boolean curvatureWanted = legEndsInLook && lastRound == legEnd && helm.trustsEstimates();
        Detail detail = !plan.watchesCurvature()
                ? Detail.VALUE
                : curvatureWanted
                        ? formulation.detail()
                        : formulation.detail() == Detail.HESSIAN ? Detail.GRADIENT : Detail.VALUE;
        return helm.grants(lastRound, detail);
    }

    Call assess(List<LegReport> reports, double seconds) {
        Prediction prediction = prediction();
        double size = Vectors.norm(solution) * Math.sqrt(reports.size());
        List<RoundRecord> rounds = logbook.add(
                reports, size, plan.analysis() != null, prediction == null ? Double.NaN : prediction.alpha(), seconds);
        boolean diverged = logbook.hasDiverged();
        accuracy = diverged ? Accuracy.UNKNOWN : measure(reports);
        events.accept(new Advanced(
                rounds, accuracy.strict(), roundsLeft(), logbook.history().usableRounds(), logbook.efforts()));
        if (diverged) {
            return Call.DIVERGED;
        }
        if (round() == legEnd) {
            stall.observe(round(), accuracy);
        }
        return accuracy.strict() <= gauge.tolerance() || isStalled() || isHopeless() ? Call.CONFIRM : Call.GO_ON;
    }

    private Accuracy measure(List<LegReport> reports) {
        List<double[]> estimates = logbook.estimates();
        double[] current = gauge.solution(estimates);
        if (reports.get(0).derivatives().hessian() != null) {
            steering.observe(
                    Curvature.of(reports.stream().map(LegReport::derivatives).toList()));
        }
        Analysis analysis = plan.analysis();
        if (analysis != null) {
            target = analysis.minimizer();
        } else if (formulation.detail() == Detail.HESSIAN) {
            double[] gradient = ErrorGauge.gradientAt(current, reports, steering.curvature());
            NewtonTarget newton = NewtonTarget.from(formulation, current, gradient, steering.curvature());
            target = newton.point();
            return gauge.against(newton, estimates);
        } else if (plan.isBlind()) {
            target = current;
            blind.observe(
                    logbook.leg(),
                    round() == legEnd,
                    current,
                    steering.penalties().settings().rho());
            return blind.accuracy();
        } else {
            target = current;
            return gauge.extrapolated(estimates, solution, logbook.leg(), logbook.history());
        }
        return gauge.against(NewtonTarget.exactly(target), estimates);
    }

    /** What to ask the agents at the solution, if anything. {@code confirming} is false for a run that was cut short. */
    Optional<Inspect> inspection(boolean confirming) {
        return plan.watchesCurvature()
                ? Optional.of(new Inspect(
                        gauge.solution(logbook.estimates()), confirming ? formulation.detail() : Detail.VALUE))
                : Optional.empty();
    }

    /** Checks the estimated error against fresh derivatives at the solution. Empty if the run must go on. */
    Optional<Status> confirm(List<Findings> findings) {
        double[] current = gauge.solution(logbook.estimates());
        double[] gradient =
                findings.isEmpty() ? new double[current.length] : Vectors.sum(Inference.gradientsOf(findings));
        if (!findings.isEmpty()) {
            Curvature fresh = Helm.curvatureOf(findings);
            Accuracy checked =
                    gauge.against(NewtonTarget.from(formulation, current, gradient, fresh), logbook.estimates());
            // The Hessians' diagonals can show that an error is large, but not that it is small.
            accuracy =
                    formulation.detail() == Detail.HESSIAN || checked.strict() > accuracy.strict() ? checked : accuracy;
            if (round() == legEnd || accuracy.strict() <= gauge.tolerance()) {
                steering.observe(fresh);
                steering.requireFinite(current);
            }
        }
        boolean stalled = isStalled();
        if (accuracy.strict() > gauge.tolerance() && !stalled) {
            return isHopeless() ? Optional.of(Status.DIVERGED) : Optional.empty();
        }
        if (!findings.isEmpty()) {
            Uniqueness.atSolution(formulation, steering.curvature().pooledHessian(), gradient, current)
                    .ifPresent(text -> events.accept(new Warning(text)));
            steering.predictAt(current);
        }
        return Optional.of(
                Math.min(accuracy.strict(), accuracy.promised()) <= gauge.tolerance()
                        ? Status.CONVERGED
                        : Status.STALLED);
    }

    /** Retunes if need be. */
    Optional<Probe> review() {
        if (round() < legEnd) {
            return Optional.empty();
        }
        solution = gauge.solution(logbook.estimates());
        if (plan.watchesCurvature()) {
            return helm.review(legEndsInLook, solution, logbook);
        }
        if (legEndsInLook || blind.imbalance().isGross()) {
            helm.balance(round(), blind.imbalance());
        }
        return Optional.empty();
    }

    /** Follows {@link #review} and its probes, and plans the next leg. */
    void goOn() {
        if (round() < legEnd) {
            return;
        }
        if (helm.hasNews()) {
            logbook.history().restart();
            stall.restart(round());
            blind.restart(round(), solution);
        }
        if (helm.hasNews() || !Objects.equals(announced, prediction())) {
            announce();
        }
        planLeg();
    }

    private void planLeg() {
        int look = steering.nextLook(round(), target);
        OptionalLong wanted = plan.isBlind() ? OptionalLong.of(blind.roundsWanted(round())) : roundsLeft();
        legEnd = Math.min(look, round() + planner.length(round(), wanted));
        legEndsInLook = legEnd == look;
        logbook.beginLeg();
    }

    private OptionalLong roundsLeft() {
        Rate rate = steering.penalties().rate();
        double alpha = rate != null ? rate.alpha() : logbook.history().rate().orElse(1);
        return alpha < 1 && Double.isFinite(accuracy.strict())
                ? OptionalLong.of(Rounds.toShrink(accuracy.strict() / gauge.tolerance(), alpha))
                : OptionalLong.empty();
    }

    private boolean isHopeless() {
        return round() == legEnd && blind.isHopeless(round());
    }

    /** The likely cause of a run that does not converge, where its residuals suggest one. */
    Optional<String> diagnosis() {
        return blind.diagnosis();
    }

    private boolean isStalled() {
        return round() == legEnd
                && (!plan.isBlind() || blind.isAtRest())
                && stall.isStalled(round(), steering.penalties().rate(), formulation.hasKinks());
    }

    void announce() {
        announced = prediction();
        events.accept(new Tuned(round(), steering.penalties().settings(), announced, helm.hasNews() && round() > 0));
    }

    private @Nullable Prediction prediction() {
        OfflineRate given = plan.brief().offlineRate();
        Rate rate = steering.penalties().rate();
        if (given != null) {
            return new Prediction(given.alpha(), given.certified(), true, steering.hasActiveSet());
        }
        return rate == null
                ? null
                : new Prediction(rate.alpha(), rate.certified(), plan.analysis() != null, steering.hasActiveSet());
    }

    /** {@code findings} answer the last {@link #inspection}. */
    Outcome outcome(Status status, List<Findings> findings, int exchanges) {
        double[] current = gauge.solution(logbook.estimates());
        Scaling scaling = formulation.scaling();
        boolean isFit = formulation.schema() != null;
        Inference inference = new Inference(formulation, current, findings);
        double objective = isFit ? inference.objective() : logbook.objective();
        FitSummary fit = isFit ? inference.summary(status == Status.CONVERGED) : null;
        if (fit != null) {
            inference.doubtAbout(fit).ifPresent(text -> events.accept(new Warning(text)));
        }
        StepHistory history = logbook.history();
        return new Outcome(
                status,
                round(),
                scaling.toUser(current),
                logbook.estimates().stream().map(scaling::toUser).toList(),
                objective,
                Math.min(accuracy.strict(), accuracy.promised()),
                prediction(),
                history.rate(),
                history.usableRounds(),
                steering.retunes(),
                exchanges,
                fit);
    }

    void write(StateWriter out) {
        steering.write(out);
        logbook.write(out);
        stall.write(out);
        blind.write(out);
        helm.write(out);
        out.number(accuracy.strict())
                .number(accuracy.promised())
                .vector(solution)
                .integer(legEnd)
                .flag(legEndsInLook)
                .number(steering.penalties().settings().pooledShare());
    }

    void read(StateReader in) {
        steering.read(in);
        logbook.read(in);
        stall.read(in);
        blind.read(in);
        helm.read(in);
        accuracy = new Accuracy(in.number(), in.number());
        solution = in.vector();
        legEnd = in.integer();
        legEndsInLook = in.flag();
        if (in.hasMore()) {
            steering.restorePooledShare(in.number());
        }
    }
}
