package admm.internal.coordinator.request;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that may still wait for answers. Steps chained on it run as the last answer arrives, on that thread, and
 * what they throw reaches whoever delivered it. That keeps the coordinator a plain state machine, whose steps can be
 * written in the order in which they happen.
 */
public final class Pending<T> {
    private @Nullable T value;
    private @Nullable Consumer<T> next;

    Pending() {}

    public static <T> Pending<T> of(T value) {
        Pending<T> known = new Pending<>();
        known.complete(value);
        return known;
    }

    /** Takes a step again and again, until it gives a value. A step that gives none must have waited for something. */
    public static <T> Pending<T> repeat(Supplier<Pending<Optional<T>>> step) {
        Pending<T> last = new Pending<>();
        last.completeBy(step);
        return last;
    }

    private void completeBy(Supplier<Pending<Optional<T>>> step) {
        step.get().whenKnown(result -> result.ifPresentOrElse(this::complete, () -> completeBy(step)));
    }

    public <U> Pending<U> map(Function<T, U> step) {
        return then(known -> of(step.apply(known)));
    }

    /** Goes on with a step that may itself wait. */
    public <U> Pending<U> then(Function<T, Pending<U>> step) {
        Pending<U> result = new Pending<>();
        whenKnown(known -> step.apply(known).whenKnown(result::complete));
        return result;
    }

    /** One step follows a value, and no more. */
    public void whenKnown(Consumer<T> step) {
        if (value == null) {
            next = step;
        } else {
            step.accept(value);
        }
    }

    void complete(T known) {
        if (next == null) {
            value = known;
        } else {
            next.accept(known);
        }
    }
}
