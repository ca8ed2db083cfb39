package admm.internal.hub.message;

import admm.internal.engine.records.Json;
import java.util.List;

/**
 * A job, as it is listed.
 *
 * @param status queued, waiting (for a site), running, or how it ended
 */
public record JobStatus(
        String id,
        String analyst,
        String submitted,
        String dataset,
        List<String> sites,
        String status,
        int rounds,
        String message) {

    public Json toJson() {
        return new Json()
                .put("id", id)
                .put("analyst", analyst)
                .put("submitted", submitted)
                .put("dataset", dataset)
                .put("sites", sites)
                .put("status", status)
                .put("rounds", rounds)
                .put("message", message);
    }
}
