package admm.internal.protocol.checkpoint;

import java.io.IOException;
import java.util.List;

/** A node's own durable storage. An entry is written whole or not at all. */
public interface Store {
    /** The content's layout goes by its format. */
    record Entry(int format, byte[] content) {}

    /** The names of all entries, sorted. */
    List<String> list() throws IOException;

    /** Fails for an entry that is damaged, with a message that says where it is. */
    Entry read(String name) throws IOException;

    void write(String name, Entry entry) throws IOException;

    void delete(String name) throws IOException;
}
