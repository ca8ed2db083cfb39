package admm.internal.job;

import admm.internal.core.prox.ConvexCost;
import java.util.Map;

/** One agent's cost, as the job gives it. */
public sealed interface CostSpec {
    record BuiltIn(ConvexCost cost) implements CostSpec {}

    /**
     * A type that is not built in, and may not exist.
     *
     * @param parameters numbers, strings, booleans, and lists and maps of those; random numbers are already drawn
     * @param place the file, line and key, for messages
     * @param agent counted from 1
     */
    record Plugin(String type, Map<String, Object> parameters, String place, int agent) implements CostSpec {
        /** The key that names a file of further parameters, which only the agent's own node opens. */
        public static final String PRIVATE = "private";
    }
}
