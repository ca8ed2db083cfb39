package admm.internal.protocol.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** The checkpoints of one owner in a store, named owner-round. Each is tagged with the key of its job and data. */
public record Shelf(Store store, String owner) {
    /** The rounds of the owner's entries, readable or not, newest first. */
    public List<Integer> rounds() throws IOException {
        String prefix = owner + "-";
        return store.list().stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .filter(round -> round.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    /** Empty if the entry belongs to another job, or other data. */
    public Optional<StateReader> read(String key, int round) throws IOException {
        StateReader reader = new StateReader(store.read(owner + "-" + round));
        return reader.text().equals(key) ? Optional.of(reader) : Optional.empty();
    }

    public void write(String key, int round, Consumer<StateWriter> content) throws IOException {
        StateWriter writer = new StateWriter().text(key);
        content.accept(writer);
        store.write(owner + "-" + round, writer.toBytes());
    }

    public void deleteUnless(IntPredicate kept) throws IOException {
        for (int round : rounds()) {
            if (!kept.test(round)) {
                store.delete(owner + "-" + round);
            }
        }
    }
}
