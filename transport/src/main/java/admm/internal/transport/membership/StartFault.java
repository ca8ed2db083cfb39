package admm.internal.transport.membership;

import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent.Received;
import admm.internal.transport.wire.Datagram.End;
import admm.internal.transport.wire.Datagram.Refusal;
import admm.internal.transport.wire.Datagram.Unable;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The kinds of reason why a follower cannot start. The leader learns the kind alone, and puts it into its own words. */
public enum StartFault {
    INPUT("it cannot use its data or its costs"),
    FILES("it cannot use its run folder or a file that its command names"),
    OTHER("it has failed");

    /** Enough for a leader that was started at the same time. */
    private static final long START_MILLIS = 5_000;

    /** Enough for a leader that listens, but is still reading its data or is short of CPU. */
    private static final long ANSWER_MILLIS = 30_000;

    private static final long RESEND_MILLIS = 100;

    private final String clause;

    StartFault(String clause) {
        this.clause = clause;
    }

    /** A kind of another version counts as {@link #OTHER}. */
    static String describe(String node, Unable unable) {
        StartFault fault = Arrays.stream(values())
                .filter(each -> each.name().equals(unable.fault()))
                .findFirst()
                .orElse(OTHER);
        return "Node " + node + " could not start: " + fault.clause + ". Its own output says more.";
    }

    /** Opens the transport, and blocks until the leader has answered or some seconds have passed. */
    public void report(Transport transport, int leader) {
        CountDownLatch answered = new CountDownLatch(1);
        transport.open(event -> {
            if (event instanceof Received received
                    && (received.datagram() instanceof End || received.datagram() instanceof Refusal)) {
                answered.countDown();
            }
        });
        try {
            // A fault with files is printed only after this, so the operator is not kept waiting in vain.
            if (!send(transport, leader, answered, this == FILES ? 0 : START_MILLIS) && transport.isListening(leader)) {
                send(transport, leader, answered, ANSWER_MILLIS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean send(Transport transport, int leader, CountDownLatch answered, long patienceMillis)
            throws InterruptedException {
        for (long waited = 0; waited < patienceMillis; waited += RESEND_MILLIS) {
            transport.transmit(leader, new Unable(name()));
            if (answered.await(RESEND_MILLIS, TimeUnit.MILLISECONDS)) {
                return true;
            }
        }
        return false;
    }
}
