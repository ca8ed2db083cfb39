package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.programs.schedule.Optimality;
import admm.internal.programs.schedule.Refutation;
import admm.internal.programs.sharing.Sharing;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** For programs: the disagreement, the dual residual and the duality gap of the pooled program, as in an LP solver. */
public final class OptimalityRule implements StoppingRule {
    /** {@code diagnosis} is the proof that the job has no solution, or else a hint. */
    public record Memory(@Nullable String diagnosis) implements State {}

    /** An error above this after so many rounds is worth a hint, where the method cannot prove that there is no solution. */
    private static final double FAR = 1e-4;

    private static final int MANY_ROUNDS = 1000;

    private final Sharing sharing;
    private final List<String> agents;
    private final SolverOptions options;
    private Memory memory = new Memory(null);

    OptimalityRule(Sharing sharing, List<String> agents, SolverOptions options) {
        this.sharing = sharing;
        this.agents = agents;
        this.options = options;
    }

    @Override
    public Assessment assess(Leg leg) {
        Optimality now = Optimality.of(sharing, leg.estimates(), leg.gradients(), leg.figures());
        Optional<String> refutation = Refutation.of(now, agents, options.tolerance());
        memory = new Memory(refutation.orElse(now.error() > FAR && leg.round() >= MANY_ROUNDS ? hint() : null));
        Accuracy accuracy =
                Double.isNaN(now.strictError()) ? Accuracy.UNKNOWN : new Accuracy(now.strictError(), now.error());
        return new Assessment(accuracy, leg.solution(), Imbalance.NONE, false, refutation.isPresent());
    }

    private @Nullable String hint() {
        boolean isUsual = options.method() == Method.TUNED && options.rho().isEmpty() && sharing.clusters().length == 1;
        return isUsual
                ? null
                : "These settings are slow for this job, or it has no solution. A new run with solver.method = tuned, solver.rho = auto and network.type = centralized tells which.";
    }

    @Override
    public Optional<String> diagnosis() {
        return Optional.ofNullable(memory.diagnosis());
    }

    @Override
    public State state() {
        return memory;
    }

    @Override
    public void restore(State state) {
        memory = (Memory) state;
    }
}
