package admm.internal.transport.dial;

import static java.util.Objects.requireNonNull;

import admm.internal.transport.Address;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** One process's connections in plain TCP on loopback, with all that its handler has heard. */
final class Party implements ConnectionHandler, AutoCloseable {
    static final Address ANY_PORT = new Address("127.0.0.1", 0);

    final BlockingQueue<Connection> opened = new LinkedBlockingQueue<>();
    final BlockingQueue<byte[]> messages = new LinkedBlockingQueue<>();
    final BlockingQueue<String> closed = new LinkedBlockingQueue<>();
    final BlockingQueue<DialFailure> failures = new LinkedBlockingQueue<>();
    final Connections connections;

    Party(String name) {
        connections = Connections.start(Identity.unproven(name), this);
    }

    static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
        return requireNonNull(queue.poll(2, TimeUnit.MINUTES), "nothing came");
    }

    void dial(Address address) {
        connections.dial(new DialTarget(address, Optional.empty()));
    }

    @Override
    public void opened(Connection connection) {
        opened.add(connection);
    }

    @Override
    public void received(Connection connection, byte[] message) {
        messages.add(message);
    }

    @Override
    public void closed(Connection connection, String reason) {
        closed.add(connection.name() + ": " + reason);
    }

    @Override
    public void dialFailed(DialFailure failure) {
        failures.add(failure);
    }

    @Override
    public void close() {
        connections.close();
    }
}
