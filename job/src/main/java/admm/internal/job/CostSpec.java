package admm.internal.job;

import admm.internal.core.cost.Cost;
import java.util.Map;

/** One agent's cost, as the job gives it. */
public sealed interface CostSpec {
    record BuiltIn(Cost cost) implements CostSpec {}

    /**
     * A type that is not built in, and may not exist.
     *
     * @param parameters numbers, strings, booleans, and lists and maps of those; random numbers are already drawn
     * @param place the file, line and key, for messages
     */
    record Plugin(String type, Map<String, Object> parameters, String place) implements CostSpec {}
}
