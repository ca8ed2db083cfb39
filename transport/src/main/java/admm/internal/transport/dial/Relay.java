package admm.internal.transport.dial;

import admm.internal.transport.Presence;
import admm.internal.transport.dial.Frame.OfJob;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The jobs that are open in this process. A frame of any other job is ignored, and leaves nothing behind. */
final class Relay {
    private final ConnectionTable table;
    private final Map<String, JobRouter> jobs = new HashMap<>();

    Relay(ConnectionTable table) {
        this.table = table;
    }

    void add(String job, JobRouter router) {
        if (jobs.putIfAbsent(job, router) != null) {
            throw new IllegalStateException("job " + job + " is open already");
        }
        table.open().forEach(router::invite);
    }

    void remove(String job, JobRouter router) {
        jobs.remove(job, router);
    }

    void connected(FramedConnection connection) {
        jobs.values().forEach(router -> router.invite(connection));
    }

    void disconnected(FramedConnection connection) {
        jobs.values().forEach(router -> router.part(connection, Presence.UNREACHABLE));
    }

    void receive(FramedConnection connection, OfJob frame) throws IOException {
        JobRouter router = jobs.get(frame.job());
        if (router != null) {
            router.receive(connection, frame);
        }
    }
}
