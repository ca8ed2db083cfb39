package admm.internal.protocol.store;

import java.io.IOException;
import java.util.List;

/** A node's own durable storage. An entry is written whole or not at all. */
public interface Store {
    /** The names of all entries, sorted. */
    List<String> list() throws IOException;

    /** Fails for an entry that is damaged, with a message that says where it is. */
    byte[] read(String name) throws IOException;

    void write(String name, byte[] content) throws IOException;

    void delete(String name) throws IOException;
}
