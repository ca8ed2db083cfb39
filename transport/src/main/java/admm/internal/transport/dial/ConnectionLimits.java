package admm.internal.transport.dial;

import java.time.Duration;

/**
 * What callers may take of a process.
 *
 * @param connections that have been let in
 * @param connectionsPerName leaves room for an analyst's commands, and for a site's dead connections that have yet to time out
 * @param handshakes callers that have not been let in, or are on their way out
 * @param greeting the time for a call, its TLS handshake and its greeting, with a cold JVM on a busy machine
 * @param silence after which a connection counts as dead. Several heartbeats fall into it.
 * @param stall how long a peer may leave data unread
 */
public record ConnectionLimits(
        int connections, int connectionsPerName, int handshakes, Duration greeting, Duration silence, Duration stall) {
    public static final ConnectionLimits DEFAULT = new ConnectionLimits(
            1_000, 32, 256, Duration.ofSeconds(20), Duration.ofSeconds(10), Duration.ofSeconds(60));

    private static final int HEARTBEATS_PER_SILENCE = 5;
    private static final int TICKS_PER_HEARTBEAT = 4;

    Duration heartbeat() {
        return silence.dividedBy(HEARTBEATS_PER_SILENCE);
    }

    Duration tick() {
        return heartbeat().dividedBy(TICKS_PER_HEARTBEAT);
    }

    /** The same, with room for so many more callers. */
    ConnectionLimits withRoomFor(int callers) {
        return new ConnectionLimits(connections + callers, connectionsPerName, handshakes, greeting, silence, stall);
    }
}
