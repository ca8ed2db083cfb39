package admm.internal.coordinator.request;

import admm.internal.protocol.ToCoordinator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Collects one answer from each of a set of senders, and hands them on in the senders' order, whatever order they came in. */
final class Gathering<T extends ToCoordinator> {
    private final Class<T> type;
    private final ToIntFunction<T> sender;
    private final Consumer<List<T>> then;
    private final List<@Nullable T> answers;
    private int missing;

    Gathering(Class<T> type, ToIntFunction<T> sender, int senders, Consumer<List<T>> then) {
        this.type = type;
        this.sender = sender;
        this.then = then;
        this.answers = new ArrayList<>(Collections.nCopies(senders, null));
        this.missing = senders;
    }

    void add(ToCoordinator message) {
        T answer = type.cast(message);
        if (answers.set(sender.applyAsInt(answer), answer) != null) {
            throw new IllegalStateException("a second " + type.getSimpleName() + " from one sender");
        }
        if (--missing == 0) {
            then.accept(answers.stream().map(Objects::requireNonNull).toList());
        }
    }
}
