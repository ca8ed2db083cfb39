package admm.internal.cli.hub;

import admm.internal.hub.client.HubClient;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an analyst reaches a hub. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class HubOptions {
    @Option(names = "--hub", required = true, paramLabel = "HOST:PORT", description = "The hub's address.")
    String hub;

    @Option(names = "--tls", required = true, paramLabel = "DIR", description = "The analyst's key and certificates.")
    Path tls;

    @Option(names = "--proxy", paramLabel = "HOST:PORT", description = "Dials through this HTTP CONNECT proxy.")
    @Nullable
    String proxy;

    HubClient open() {
        return HubClient.open(hub, proxy, tls);
    }

    String fetchCommand(String job) {
        String folder = tls.toString().matches("[\\w./-]+") ? tls.toString() : "'" + tls + "'";
        return "`admm fetch " + job + " --hub " + hub + " --tls " + folder + (proxy == null ? "" : " --proxy " + proxy)
                + "`";
    }
}
