package admm.internal.transport.link;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.transport.wire.Attempt;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Ack;
import admm.internal.transport.wire.Datagram.Chunk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinkTest {
    private final Random random = new Random(1);
    private final List<Datagram> forth = new ArrayList<>();
    private final List<Datagram> back = new ArrayList<>();
    private final Link sender = new Link(new Attempt(1, 1), forth::add);
    private final Link receiver = new Link(new Attempt(1, 1), back::add);

    @Test
    void aBurstWithHugeBatchesArrivesOnceAndInOrderOverALossyLine() {
        List<byte[]> batches = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            byte[] batch = new byte[i % 2_500 == 7 ? 50 * Link.CHUNK_BYTES + i % 2 : 1 + random.nextInt(40)];
            random.nextBytes(batch);
            batches.add(batch);
            sender.send(batch);
        }
        assertThat(forth).as("a burst is held back").hasSizeLessThan(100);
        List<byte[]> received = new ArrayList<>();
        for (int tick = 0; tick < 200_000 && received.size() < batches.size(); tick++) {
            mangle(forth).forEach(chunk -> receiver.receive((Chunk) chunk, received::add));
            mangle(back).forEach(ack -> sender.acknowledge(((Ack) ack).received()));
            sender.tick(50);
            receiver.tick(50);
        }
        assertThat(Arrays.deepEquals(received.toArray(), batches.toArray())).isTrue();
    }

    private List<Datagram> mangle(List<Datagram> line) {
        List<Datagram> arriving = new ArrayList<>();
        line.forEach(datagram ->
                arriving.addAll(Collections.nCopies(random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(2), datagram)));
        line.clear();
        Collections.shuffle(arriving, random);
        return arriving;
    }
}
