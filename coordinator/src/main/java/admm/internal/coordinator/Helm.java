package admm.internal.coordinator;

import admm.internal.coordinator.RunEvent.Warning;
import admm.internal.core.solver.Analysis;
import admm.internal.core.solver.Curvature;
import admm.internal.core.solver.Detail;
import admm.internal.core.solver.Penalties;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Inspect;
import admm.internal.protocol.ToAgent.Retune;
import admm.internal.protocol.ToCoordinator.Findings;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Chooses the point whose curvature the {@link Steering} goes by, and passes its orders on to the agents. */
final class Helm {
    private final Plan plan;
    private final Steering steering;
    private final Safeguard safeguard;
    private final Consumer<RunEvent> events;
    private boolean hasNews = true;
    private @Nullable Restart restart;

    Helm(Plan plan, Steering steering, Consumer<RunEvent> events) {
        this.plan = plan;
        this.steering = steering;
        this.safeguard = new Safeguard(plan.formulation(), plan.origin());
        this.events = events;
    }

    /** Makes the first penalties, and refuses a problem that has no unique minimizer. */
    Optional<Probe> begin() {
        Analysis analysis = plan.analysis();
        if (analysis != null) {
            steering.fix(analysis.penalties());
        }
        if (!plan.watchesCurvature()) {
            return plan.startsWarm()
                    ? Optional.of(new Probe(new Inspect(plan.origin(), Detail.GRADIENT), warm -> {
                        restart = Restart.at(plan.origin(), warm, plan);
                        return Optional.empty();
                    }))
                    : Optional.empty();
        }
        double[] origin = plan.coldOrigin();
        return probe(origin, cold -> {
            steering.judge(curvatureOf(cold));
            safeguard.begin(origin, cold);
            if (plan.startsWarm()) {
                return probe(plan.origin(), warm -> beginWarm(cold, warm));
            }
            steering.begin(curvatureOf(cold), origin);
            return Optional.empty();
        });
    }

    private Optional<Probe> beginWarm(List<Findings> cold, List<Findings> warm) {
        boolean better = safeguard.accepts(plan.origin(), warm);
        if (!better) {
            events.accept(new Warning("The warm start is worse than a cold one, so it is not used."));
        }
        steering.begin(curvatureOf(better ? warm : cold), safeguard.best());
        restart = Restart.at(safeguard.best(), better ? warm : cold, plan);
        return Optional.empty();
    }

    /** Whether the agents' own Hessians are of use at a look. */
    boolean trustsEstimates() {
        return !plan.formulation().hasConstantHessian() && !safeguard.isEngaged();
    }

    /** At the end of a leg of a run that watches the curvature. */
    Optional<Probe> review(boolean looked, double[] solution, Logbook logbook) {
        if (looked && safeguard.isEngaged()) {
            return probe(
                    solution,
                    findings -> safeguard.accepts(solution, findings)
                            ? steerAtBest(findings, false, logbook)
                            : steer(false, solution, logbook));
        }
        if (looked && trustsEstimates()) {
            if (!safeguard.applies()) {
                steering.requireFinite(solution);
            } else if ((safeguard.hasStrayed(logbook.leg()) && steering.hasJumped())
                    || steering.seemsUnbounded(solution)) {
                safeguard.engage();
                return probe(
                        solution,
                        findings -> safeguard.accepts(solution, findings)
                                ? steerAtBest(findings, true, logbook)
                                : probe(safeguard.best(), atBest -> steerAtBest(atBest, true, logbook)));
            }
        }
        return steer(looked, solution, logbook);
    }

    /** At the end of a leg of a run that has no curvature to go by. */
    void balance(int round, Imbalance imbalance) {
        hasNews = steering.balance(round, imbalance);
    }

    private Optional<Probe> steer(boolean looked, double[] solution, Logbook logbook) {
        hasNews = steering.reconsider(logbook.round(), looked, solution, logbook.estimates());
        return Optional.empty();
    }

    /** Multipliers that were built up under very different penalties would throw the estimates, so they go too. */
    private Optional<Probe> steerAtBest(List<Findings> findings, boolean strayed, Logbook logbook) {
        double[] best = safeguard.best();
        steering.observe(curvatureOf(findings));
        steering.requireFinite(best);
        if (!strayed && !(steering.hasJumped() && steering.mayRetune())) {
            return steer(true, best, logbook);
        }
        restart = Restart.at(best, findings, plan);
        steering.startAgain(logbook.round(), best);
        hasNews = true;
        return Optional.empty();
    }

    /** Whether the agents have yet to be told of the penalties in force. */
    boolean hasNews() {
        return hasNews;
    }

    IntFunction<Grant> grants(int lastRound, Detail detail) {
        if (!hasNews) {
            Grant plain = new Grant(lastRound, detail, null);
            return agent -> plain;
        }
        Penalties penalties = steering.penalties();
        Restart start = restart;
        hasNews = false;
        restart = null;
        return agent -> new Grant(
                lastRound,
                detail,
                new Retune(
                        penalties.of(agent),
                        penalties.settings().relaxation(),
                        start == null ? null : start.of(agent)));
    }

    static Curvature curvatureOf(List<Findings> findings) {
        return Curvature.of(findings.stream().map(Findings::derivatives).toList());
    }

    private Optional<Probe> probe(double[] point, Function<List<Findings>, Optional<Probe>> then) {
        return Optional.of(new Probe(new Inspect(point, plan.formulation().detail()), then));
    }

    void write(StateWriter out) {
        safeguard.write(out);
        out.flag(hasNews).optional(restart, Restart::write);
    }

    void read(StateReader in) {
        safeguard.read(in);
        hasNews = in.flag();
        restart = in.optional(Restart::read);
    }
}
