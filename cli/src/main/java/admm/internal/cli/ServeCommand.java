package admm.internal.cli;

import admm.internal.cli.common.Interruption;
import admm.internal.cli.monitor.MonitorFlags;
import admm.internal.core.BadInputException;
import admm.internal.hub.server.Hub;
import admm.internal.hub.server.HubDashboard;
import admm.internal.hub.service.Service;
import admm.internal.hub.site.Site;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.service.HubSpec;
import admm.internal.job.service.ServiceSpec;
import admm.internal.job.service.SiteSpec;
import admm.internal.monitor.Dashboard;
import admm.internal.monitor.PageServer;
import admm.internal.protocol.Ending;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Runs a hub or a site, by the file's section, until it is stopped.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
final class ServeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", description = "The hub's or the site's file.")
    Path file;

    @Option(
            names = "--dashboard",
            arity = "0..1",
            paramLabel = "[HOST:]PORT",
            fallbackValue = "" + Dashboard.DEFAULT_PORT,
            preprocessor = MonitorFlags.OnlyAnAddress.class,
            description = "Serves a hub's page of sites and jobs, and /health. Default: 127.0.0.1:${FALLBACK-VALUE}.")
    @Nullable
    String dashboard;

    @Override
    public Integer call() {
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        Interruption.stopWith(() -> stopped.complete(true));
        Logs.withTimes();
        ServiceSpec spec = ServiceReader.read(file);
        if (spec instanceof SiteSpec site) {
            if (dashboard != null) {
                throw new BadInputException("--dashboard is only for a hub, as a site listens on nothing.");
            }
            try (Site service = Site.start(site)) {
                return serve(service, stopped);
            }
        }
        try (Hub hub = Hub.start((HubSpec) spec, TerminalSummary::body);
                PageServer unusedPage = dashboard == null ? null : HubDashboard.open(dashboard, hub)) {
            return serve(hub, stopped);
        }
    }

    private static int serve(Service service, CompletableFuture<Boolean> stopped) {
        var unused = service.whenBroken().whenComplete((result, failure) -> stopped.complete(false));
        Logger log = LoggerFactory.getLogger("admm.run");
        if (stopped.join()) {
            log.info("Stopping. Unfinished jobs go on after the next start.");
            return Ending.Cause.DONE.exitCode();
        }
        log.error("Akka has stopped on a fatal error. If memory ran out, give Java more, as in JAVA_OPTS=-Xmx8g.");
        return Ending.Cause.BUG.exitCode();
    }
}
