package admm.internal.coordinator;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.request.Pending;
import admm.internal.coordinator.request.Requests;
import admm.internal.core.iteration.Detail;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.Screen;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a {@link Screen}'s probes to the agents, one exchange each. It saves nothing, as it soon finds the same again. */
final class ScreenRunner {
    private final Screen screen;
    private final RunPlan plan;
    private final Requests requests;
    private @Nullable AgreedProblem setUp;

    private ScreenRunner(Screen screen, RunPlan plan, Requests requests) {
        this.screen = screen;
        this.plan = plan;
        this.requests = requests;
    }

    /** The plan with the problem that its screen has chosen, or else as it is. */
    static Pending<RunPlan> screened(RunPlan plan, Requests requests) {
        return plan.problem()
                .screen(plan.network(), plan.options())
                .map(screen -> Pending.repeat(new ScreenRunner(screen, plan, requests)::probe))
                .orElseGet(() -> Pending.of(plan));
    }

    @SuppressWarnings("ReferenceEquality")
    private Pending<Optional<RunPlan>> probe() {
        Screen.Probe probe = screen.next().orElse(null);
        if (probe == null) {
            return Pending.of(Optional.of(plan.with(screen.chosen())));
        }
        if (probe.problem() != setUp) {
            setUp = probe.problem();
            requests.setUp(plan.startingAt(probe.problem(), probe.point()).setup());
        }
        return requests.evaluator(probe.problem().formulation())
                .evaluate(probe.point(), Detail.HESSIAN)
                .map(there -> {
                    screen.take(there);
                    return Optional.empty();
                });
    }
}
