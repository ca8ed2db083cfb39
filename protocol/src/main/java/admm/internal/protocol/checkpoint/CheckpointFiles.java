package admm.internal.protocol.checkpoint;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** The checkpoints of one owner in a store, named owner-round. Each is tagged with the key of its job and data. */
public record CheckpointFiles(Store store, String owner) {
    /** What is written. Raise it when a state record changes in a way that {@link StateCodec} cannot bridge. */
    public static final int FORMAT = 2;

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

    /** Empty if the entry belongs to another job, or other data. {@code format1} reads the state that follows an old key. */
    public <T extends Record> Optional<T> read(String key, int round, Class<T> type, Function<FieldReader, T> format1)
            throws IOException {
        Store.Entry entry = store.read(owner + "-" + round);
        if (entry.format() == 1) {
            FieldReader in = new FieldReader(entry.content());
            return in.text().equals(key) ? Optional.of(format1.apply(in)) : Optional.empty();
        }
        StateCodec.Reader in = new StateCodec.Reader(entry.content());
        return in.read(String.class).equals(key) ? Optional.of(in.read(type)) : Optional.empty();
    }

    public void write(String key, int round, Record state) throws IOException {
        store.write(owner + "-" + round, new Store.Entry(FORMAT, StateCodec.write(key, state)));
    }

    public void deleteUnless(IntPredicate kept) throws IOException {
        for (int round : rounds()) {
            if (!kept.test(round)) {
                store.delete(owner + "-" + round);
            }
        }
    }
}
