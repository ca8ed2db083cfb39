package admm.internal.hub.message;

import admm.internal.engine.records.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A site on the hub's list. The catalog is its last one, and null if it has never connected. */
public record SiteStatus(
        String name, boolean connected, @Nullable Catalog catalog) {
    public String status() {
        return connected ? "connected" : catalog == null ? "never connected" : "away";
    }

    public Json toJson() {
        Json site = new Json().put("name", name).put("connected", connected);
        return catalog == null ? site.put("datasets", List.of()).put("policy", null) : catalog.putInto(site);
    }
}
