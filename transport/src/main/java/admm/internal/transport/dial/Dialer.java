package admm.internal.transport.dial;

import admm.internal.transport.Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** Keeps one connection to a target, and calls again whenever it has none. It runs until its thread is interrupted. */
final class Dialer implements Runnable {
    private static final long FIRST_PAUSE_MILLIS = 100;

    /** With the wait for a call's answer, a run goes on within about ten seconds of the network's return. */
    private static final long LAST_PAUSE_MILLIS = 5_000;

    private final DialTarget target;
    private final ConnectionTable table;
    private final Sockets sockets;

    Dialer(DialTarget target, ConnectionTable table, Sockets sockets) {
        this.target = target;
        this.table = table;
        this.sockets = sockets;
    }

    @Override
    public void run() {
        long pauseMillis = FIRST_PAUSE_MILLIS;
        try {
            while (true) {
                long startNanos = System.nanoTime();
                boolean opened = call();
                // A connection that is dropped at once must not be redialed at full speed.
                if (opened && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) > LAST_PAUSE_MILLIS) {
                    pauseMillis = FIRST_PAUSE_MILLIS;
                }
                // By chance, so that the sites of a restarted hub do not all call at once.
                Thread.sleep(ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis));
                pauseMillis = Math.min(LAST_PAUSE_MILLIS, 2 * pauseMillis);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Tries the host's addresses in turn. Returns, once the connection has ended, whether there was one. */
    private boolean call() throws InterruptedException {
        // Behind a proxy, only the proxy may be able to look the target up.
        Address first = target.proxy().orElse(target.address());
        Disconnect why = new Disconnect(Disconnect.Kind.LINE, "the host name " + first.host() + " is unknown here");
        for (InetAddress address : addressesOf(first.host())) {
            FramedConnection connection = table.dial(target);
            if (!connection.ended.isDone()) {
                sockets.connect(new InetSocketAddress(address, first.port()), target, connection);
            }
            Disconnect last = connection.ended.join();
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            if (connection.wasOpen()) {
                return true;
            }
            why = why.kind() == Disconnect.Kind.LINE ? last : why;
        }
        table.notifier.dialFailed(explain(why));
        return false;
    }

    private static InetAddress[] addressesOf(String host) {
        try {
            return InetAddress.getAllByName(host);
        } catch (UnknownHostException unknown) {
            return new InetAddress[0];
        }
    }

    private DialFailure explain(Disconnect why) {
        String failed = "The call to " + target + " failed: " + why.reason() + ".";
        return switch (why.kind()) {
            case LINE ->
                new DialFailure(
                        failed + "\nCheck that admm runs at that address, and that this machine may call out to it.",
                        false);
            case DROPPED -> new DialFailure(failed, false);
            case REFUSED -> new DialFailure(failed, true);
            case HANDSHAKE ->
                new DialFailure(
                        failed
                                + "\nBoth sides need current certificates of one CA, and that of the side called must be for "
                                + target.address().host() + ".",
                        true);
            case FOREIGN ->
                new DialFailure(failed + "\nCheck the address, and that both sides have a tls folder.", true);
        };
    }
}
