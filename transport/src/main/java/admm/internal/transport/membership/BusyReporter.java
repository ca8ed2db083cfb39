package admm.internal.transport.membership;

import admm.internal.protocol.BusyAgent;
import admm.internal.transport.Transport;
import admm.internal.transport.wire.Datagram;
import admm.internal.transport.wire.Datagram.Working;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Brings word of busy agents to the leader. It serves monitoring alone, so what is lost is not sent again. */
final class BusyReporter {
    private static final long SAMPLE_MILLIS = 150;
    private static final long REPORT_MILLIS = 450;

    /** A follower says nothing once its agents are no longer busy. */
    private static final long STALE_MILLIS = 1_500;

    private record Word(List<BusyAgent> agents, long heardMillis) {}

    private final Membership membership;
    private final Host host;
    private final Transport transport;
    private final Map<Integer, Word> followers = new TreeMap<>();
    private long nowMillis;
    private long sampledMillis;
    private long reportedMillis;
    private boolean anyReported;

    BusyReporter(Membership membership, Host host, Transport transport) {
        this.membership = membership;
        this.host = host;
        this.transport = transport;
    }

    void receive(int from, Datagram datagram) {
        if (datagram instanceof Working working) {
            followers.put(from, new Word(working.agents(), nowMillis));
        }
    }

    void tick(long elapsedMillis) {
        nowMillis += elapsedMillis;
        if (nowMillis - sampledMillis < SAMPLE_MILLIS) {
            return;
        }
        List<BusyAgent> own = host.sampleAgents(nowMillis - sampledMillis);
        sampledMillis = nowMillis;
        if (nowMillis - reportedMillis >= REPORT_MILLIS) {
            reportedMillis = nowMillis;
            report(own);
        }
    }

    private void report(List<BusyAgent> own) {
        if (!own.isEmpty() && membership.self() != membership.leader()) {
            transport.transmit(membership.leader(), new Working(own));
        }
        List<BusyAgent> all = new ArrayList<>(own);
        for (Word word : followers.values()) {
            if (nowMillis - word.heardMillis() <= STALE_MILLIS) {
                all.addAll(word.agents());
            }
        }
        if (anyReported || !all.isEmpty()) {
            host.reportBusy(List.copyOf(all));
        }
        anyReported = !all.isEmpty();
    }
}
