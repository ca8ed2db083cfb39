package admm.internal.protocol;

/** To the role that writes and reads the checkpoints of one node's agents. A key names the job and its data. */
public sealed interface ToCheckpointer extends Message {
    /** Asks which of these rounds the node can go back to. */
    record ListCheckpoints(String key, int[] rounds) implements ToCheckpointer {}

    /** Has the node's agents go back to a checkpoint. */
    record Load(String key, int round) implements ToCheckpointer {}

    /** Writes a checkpoint, and deletes all others but the given, committed ones. */
    record Save(String key, int round, int[] keep) implements ToCheckpointer {}

    record Snapshot(int agent, AgentState state) implements ToCheckpointer {}
}
