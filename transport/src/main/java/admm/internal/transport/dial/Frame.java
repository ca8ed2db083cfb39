package admm.internal.transport.dial;

import admm.internal.transport.Presence;

/** What passes over a connection. {@link Frames} has the bytes. */
sealed interface Frame {
    /** Only heartbeats come before it. The side called answers with its own. This and {@link Goodbye} keep their form in every version. */
    record Greeting(int version, String name) implements Frame {}

    /** A side's last frame. A refusal will not pass by itself. */
    record Goodbye(boolean refusal, String reason) implements Frame {}

    record Heartbeat() implements Frame {}

    record MessagePart(boolean last, byte[] bytes) implements Frame {}

    /** Nodes go by name, so that one whose job lists other nodes still reaches the leader, and is told so. */
    sealed interface OfJob extends Frame {
        String job();
    }

    /** The sender takes part in the job. A receiver that does too answers, and any other ignores it. */
    record Join(String job, boolean isAnswer) implements OfJob {}

    record Leave(String job) implements OfJob {}

    /** Tells of a node that is reached through the sender. */
    record Sighting(String job, String node, Presence presence) implements OfJob {}

    /** An encoded datagram, which a relay passes on unread. */
    record Routed(String job, String from, String to, byte[] datagram) implements OfJob {}
}
