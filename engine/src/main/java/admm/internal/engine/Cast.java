package admm.internal.engine;

import admm.internal.protocol.Contribution;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToKeeper;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The roles that one node plays in one attempt. Agents go by their index, and heads by their cluster. */
record Cast(
        Layout layout,
        int node,
        Map<Integer, Role<ToAgent>> agents,
        Map<Integer, Role<Contribution>> heads,
        Role<ToKeeper> keeper,
        @Nullable Role<ToCoordinator> coordinator) {}
