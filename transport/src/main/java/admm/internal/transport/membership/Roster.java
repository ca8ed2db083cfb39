package admm.internal.transport.membership;

import admm.internal.core.Digests;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Codec;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.RosterPart;
import admm.internal.transport.wire.Datagram.RosterRequest;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The agents' names, where they come from the data. They may exceed a frame, so nodes compare digests, and one that has
 * read no data fetches the names part by part.
 */
final class Roster {
    /** Long enough for a part to cross a thin line. */
    private static final long RETRY_MILLIS = 1_000;

    private static final class Fetch {
        final int source;
        final String digest;
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long waitedMillis;

        Fetch(int source, String digest) {
            this.source = source;
            this.digest = digest;
        }
    }

    private final Transport transport;
    private final String ownDigest;
    private List<String> names;
    private String digest;
    private byte @Nullable [] encoded;
    private @Nullable Fetch fetch;

    Roster(List<String> own, Transport transport) {
        this.transport = transport;
        this.names = own;
        this.digest = digestOf(own);
        this.ownDigest = digest;
    }

    static String digestOf(List<String> names) {
        return names.isEmpty()
                ? ""
                : Digests.of(
                        names.stream().map(name -> name.length() + ":" + name).collect(Collectors.joining()));
    }

    /** Of the names that this node has read itself; empty if there are none. */
    String ownDigest() {
        return ownDigest;
    }

    /** The names with that digest. If they are not here yet, they are fetched from the source. */
    Optional<List<String>> obtain(String wanted, int source) {
        if (wanted.equals(digest)) {
            return Optional.of(names);
        }
        if (fetch == null || !fetch.digest.equals(wanted) || fetch.source != source) {
            fetch = new Fetch(source, wanted);
            request(fetch);
        }
        return Optional.empty();
    }

    void receive(int from, Datagram datagram) {
        if (datagram instanceof RosterRequest request && request.digest().equals(digest)) {
            serve(from, request.offset());
        } else if (datagram instanceof RosterPart part && fetch != null) {
            take(fetch, from, part);
        }
    }

    /** Of the names that are arriving from the node. */
    int partialBytes(int node) {
        return fetch != null && fetch.source == node ? fetch.bytes.size() : 0;
    }

    void tick(long elapsedMillis) {
        if (fetch != null) {
            fetch.waitedMillis += elapsedMillis;
            if (fetch.waitedMillis >= RETRY_MILLIS) {
                request(fetch);
            }
        }
    }

    private void request(Fetch pending) {
        pending.waitedMillis = 0;
        transport.transmit(pending.source, new RosterRequest(pending.digest, pending.bytes.size()));
    }

    private void serve(int node, int offset) {
        if (encoded == null) {
            encoded = Codec.encodeNames(names);
        }
        int end = Math.min(encoded.length, offset + Datagram.PAYLOAD_BYTES);
        transport.transmit(
                node, new RosterPart(digest, offset, end == encoded.length, Arrays.copyOfRange(encoded, offset, end)));
    }

    private void take(Fetch pending, int from, RosterPart part) {
        if (from != pending.source || !part.digest().equals(pending.digest) || part.offset() != pending.bytes.size()) {
            return;
        }
        pending.bytes.writeBytes(part.bytes());
        if (part.last()) {
            encoded = pending.bytes.toByteArray();
            names = Codec.decodeNames(encoded);
            digest = digestOf(names);
            fetch = null;
        } else {
            request(pending);
        }
    }
}
