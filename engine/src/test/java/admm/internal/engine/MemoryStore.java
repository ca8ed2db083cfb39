package admm.internal.engine;

import admm.internal.protocol.checkpoint.CheckpointFiles;
import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** A disk that outlives its node's crashes. {@code aroundWrite} runs before and after each write, and may crash the node. */
final class MemoryStore implements Store {
    final NavigableMap<String, byte[]> entries = new TreeMap<>();
    Runnable aroundWrite = () -> {};
    BooleanSupplier full = () -> false;

    @Override
    public synchronized List<String> list() {
        return List.copyOf(entries.keySet());
    }

    @Override
    public synchronized Entry read(String name) throws IOException {
        if (entries.get(name).length == 0) {
            throw new IOException(name + " is damaged.");
        }
        return new Entry(CheckpointFiles.FORMAT, entries.get(name));
    }

    @Override
    public synchronized void write(String name, Entry entry) throws IOException {
        if (full.getAsBoolean()) {
            throw new IOException("No space left on device.");
        }
        aroundWrite.run();
        entries.put(name, entry.content());
        aroundWrite.run();
    }

    @Override
    public synchronized void delete(String name) {
        entries.remove(name);
    }
}
