package admm.internal.coordinator.request;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.ToAgent.Amend;
import admm.internal.protocol.ToCoordinator.Ready;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the agents' costs under the amendment that their problem asks for. Most problems ask for none. */
public final class Amending {
    /** {@code firstHessian} is the pooled one at the cold origin, under the amendments made there. */
    public record Memory(Amendment amendment, Symmetric firstHessian) {}

    private final @Nullable Amender amender;
    private final Requests requests;
    private final Formulation formulation;
    private Amendment amendment = Amendment.NONE;
    private @Nullable Symmetric firstHessian;

    public Amending(Optional<Amender> amender, Requests requests, Formulation formulation) {
        this.amender = amender.orElse(null);
        this.requests = requests;
        this.formulation = formulation;
    }

    public Amendment amendment() {
        return amendment;
    }

    public Pending<Amendment> begin(Supplier<double[]> coldOrigin) {
        if (amender == null) {
            return Pending.of(amendment);
        }
        return settle(coldOrigin.get(), amender::atStart, Amender.MOST_IN_A_ROW).map(cold -> {
            firstHessian = cold.curvature().pooledHessian();
            return amendment;
        });
    }

    /** If it amends the costs, gives them at the point. It always asks where the run may be about to end. */
    public Pending<Optional<PooledEvaluation>> review(double[] point, Optional<Curvature> latest, boolean mayEnd) {
        Amender asked = amender;
        Symmetric first = firstHessian;
        if (asked == null
                || first == null
                || !(mayEnd || asked.isDue(first, latest.orElseThrow().pooledHessian(), point))) {
            return Pending.of(Optional.empty());
        }
        Amendment before = amendment;
        return settle(point, (now, there) -> asked.underway(now, first, there), Amender.MOST_IN_A_ROW)
                .map(there -> amendment.equals(before) ? Optional.empty() : Optional.of(there));
    }

    private Pending<PooledEvaluation> settle(
            double[] point, BiFunction<Amendment, PooledEvaluation, Optional<Amendment>> next, int left) {
        return requests.evaluator(formulation)
                .evaluate(point, formulation.detail())
                .then(there -> next.apply(amendment, there)
                        .filter(change -> left > 0)
                        .map(change -> tell(change).then(ready -> settle(point, next, left - 1)))
                        .orElseGet(() -> Pending.of(there)));
    }

    private Pending<List<Ready>> tell(Amendment change) {
        amendment = change;
        Amend message = new Amend(change);
        return requests.askAgents(agent -> message, Ready.class, Ready::agent);
    }

    public @Nullable Memory state() {
        return firstHessian == null ? null : new Memory(amendment, firstHessian);
    }

    /** The agents' checkpoints do not hold the amendment, so they are told it again. */
    public Pending<List<Ready>> restore(@Nullable Memory memory) {
        if (memory == null) {
            return Pending.of(List.of());
        }
        firstHessian = memory.firstHessian();
        return tell(memory.amendment());
    }
}
