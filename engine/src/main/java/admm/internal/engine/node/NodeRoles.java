package admm.internal.engine.node;

import admm.internal.protocol.Contribution;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Role;
import admm.internal.protocol.Senders;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCoordinator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The roles that one node plays in one attempt. Agents go by their index, and heads by their cluster. */
public record NodeRoles(
        Layout layout,
        int node,
        Senders senders,
        Map<Integer, Role<ToAgent>> agents,
        Map<Integer, Role<Contribution>> heads,
        Role<ToCheckpointer> checkpointer,
        @Nullable Role<ToCoordinator> coordinator) {}
