package admm.internal.transport.dial;

import admm.internal.transport.Address;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Joins connections without sockets, so that a test decides when bytes pass and when time does. */
final class Wiring {
    static class Deaf implements ConnectionHandler {
        @Override
        public void opened(Connection connection) {}

        @Override
        public void received(Connection connection, byte[] message) {}

        @Override
        public void closed(Connection connection, String reason) {}
    }

    /** The two ends of a call. */
    record Call(FramedConnection caller, FramedConnection called) {}

    private final List<Call> calls = new ArrayList<>();

    static ConnectionTable table(String name, String... admitted) {
        ConnectionTable table = new ConnectionTable(name, new Deaf(), ConnectionLimits.DEFAULT);
        table.admit(Set.of(admitted));
        return table;
    }

    Call connect(ConnectionTable caller, ConnectionTable called) {
        Call call = new Call(
                caller.dial(new DialTarget(new Address("called", 1), Optional.empty())),
                called.accept(new Address("caller", 2)));
        calls.add(call);
        settle();
        return call;
    }

    void sever(Call call) {
        call.caller().cut(Disconnect.HUNG_UP);
        call.called().cut(Disconnect.HUNG_UP);
        settle();
    }

    /** Passes bytes until none wait. */
    void settle() {
        while (calls.stream()
                .anyMatch(call ->
                        !call.caller().queue.isEmpty() || !call.called().queue.isEmpty())) {
            for (Call call : calls) {
                pass(call.caller(), call.called());
                pass(call.called(), call.caller());
            }
        }
    }

    /** The frames of the next write, each with its length. */
    static List<byte[]> nextWrite(SendQueue queue) {
        ByteBuffer bytes = ByteBuffer.wrap(queue.next().join().orElseThrow());
        List<byte[]> frames = new ArrayList<>();
        while (bytes.hasRemaining()) {
            byte[] frame = new byte[Frames.LENGTH_BYTES + bytes.getInt(bytes.position())];
            bytes.get(frame);
            frames.add(frame);
        }
        return frames;
    }

    static CompletableFuture<Void> give(FramedConnection to, Frame frame) {
        to.hear(null);
        return to.receive(Frames.encode(frame));
    }

    private static void pass(FramedConnection from, FramedConnection to) {
        if (!from.queue.isEmpty()) {
            to.hear(null);
            nextWrite(from.queue).forEach(frame -> to.receive(frame).join());
        }
    }
}
