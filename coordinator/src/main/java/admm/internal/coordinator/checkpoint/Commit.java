package admm.internal.coordinator.checkpoint;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's entry for a round. It is written after every node has confirmed its own, and so commits the checkpoint.
 *
 * @param dataDigests by agent
 * @param meaning a digest of what the coordinates stand for; null in format 1
 */
public record Commit(List<String> dataDigests, @Nullable String meaning, ControllerState state) {}
