package admm.internal.coordinator.request;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.protocol.ToAgent.Amend;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the agents' costs under the amendment that their problem asks for. Most problems ask for none. */
public final class Amending {
    /** {@code firstHessian} is the pooled one at the cold origin, under the amendments made there. */
    public record Memory(Amendment amendment, Symmetric firstHessian, double ceiling) {}

    private final @Nullable Amender amender;
    private final Requests requests;
    private final Formulation formulation;
    private Amendment amendment = Amendment.NONE;
    private @Nullable Symmetric firstHessian;

    /**
     * The objective where the costs were last amended. The run goes on from such a point, so a parameter that was fitted
     * to estimates that have strayed above it would throw them further each time.
     */
    private double ceiling = Double.POSITIVE_INFINITY;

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
            setCeiling(cold);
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
        BiFunction<Amendment, PooledEvaluation, Optional<Amendment>> next = (now, there) -> {
            boolean hasStrayed = !mayEnd && now.equals(before) && !(there.objective() <= ceiling);
            return asked.underway(now, first, there)
                    .filter(change -> !hasStrayed || Objects.equals(change.parameter(), now.parameter()));
        };
        return settle(point, next, Amender.MOST_IN_A_ROW).map(there -> {
            if (amendment.equals(before)) {
                return Optional.empty();
            }
            setCeiling(there);
            return Optional.of(there);
        });
    }

    private void setCeiling(PooledEvaluation there) {
        Nonsmooth term = formulation.nonsmooth();
        ceiling = term == null || term.allows(there.point()) ? there.objective() : Double.POSITIVE_INFINITY;
    }

    private Pending<PooledEvaluation> settle(
            double[] point, BiFunction<Amendment, PooledEvaluation, Optional<Amendment>> next, int left) {
        return requests.evaluator(formulation)
                .evaluate(point, formulation.detail())
                .then(there -> next.apply(amendment, there)
                        .filter(change -> left > 0)
                        .map(change -> {
                            tell(change);
                            return settle(point, next, left - 1);
                        })
                        .orElseGet(() -> Pending.of(there)));
    }

    private void tell(Amendment change) {
        amendment = change;
        Amend message = new Amend(change);
        requests.setUp(agent -> message);
    }

    public @Nullable Memory state() {
        return firstHessian == null ? null : new Memory(amendment, firstHessian, ceiling);
    }

    /** The agents' checkpoints do not hold the amendment, so they are told it again. */
    public void restore(@Nullable Memory memory) {
        if (memory != null) {
            firstHessian = memory.firstHessian();
            tell(memory.amendment());
        }
    }
}
