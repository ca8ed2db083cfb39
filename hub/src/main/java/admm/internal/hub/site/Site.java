package admm.internal.hub.site;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.hub.message.Catalog;
import admm.internal.hub.message.Dismissed;
import admm.internal.hub.message.FromSite;
import admm.internal.hub.message.Messages;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.service.JobNodes;
import admm.internal.hub.service.Service;
import admm.internal.hub.service.ServiceFile;
import admm.internal.hub.service.ServiceFolder;
import admm.internal.hub.service.Tasks;
import admm.internal.job.service.SiteSpec;
import admm.internal.transport.dial.Connection;
import admm.internal.transport.dial.ConnectionHandler;
import admm.internal.transport.dial.Connections;
import admm.internal.transport.dial.DialFailure;
import admm.internal.transport.dial.DialTarget;
import admm.internal.transport.dial.Identity;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A standing site. It dials its hub, listens on nothing, and decides by itself on every job. */
public final class Site implements Service {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    private final ServiceFile<SiteSpec> file;
    private final ServiceFolder folder;
    private final Tasks tasks = new Tasks("admm-site");
    private final LiveNode actors;
    private final Connections connections;
    private final SiteJobs jobs;

    // These belong to the thread of the tasks.
    private @Nullable Connection hub;
    private @Nullable Catalog announced;
    private String lastTrouble = "";

    private Site(SiteSpec spec, Identity identity) {
        file = new ServiceFile<>(
                SiteSpec.class,
                spec,
                site -> List.of(site.name(), site.hub(), site.proxy(), site.tls(), site.folder()));
        folder = new ServiceFolder(spec.folder());
        actors = LiveNode.boot(Deployment.oneJvm(), false);
        connections = Connections.start(identity, new HubEvents());
        jobs = new SiteJobs(
                file, (id, deployment) -> JobNodes.start(actors, connections, id, deployment), tasks, this::tell);
    }

    /** Returns once it has read its data sets, whether or not the hub is there. */
    public static Site start(SiteSpec spec) {
        Identity identity = Identity.dialing(spec.tls());
        if (!identity.name().equals(spec.name())) {
            throw new BadInputException(
                    spec.file() + ": site.name is " + Names.quote(spec.name()) + ", but the certificate in "
                            + spec.tls() + " is for " + Names.quote(identity.name())
                            + ", and the hub goes by that.\nChange site.name, or name this site's own folder in site.tls.");
        }
        Site site = new Site(spec, identity);
        try {
            site.jobs.configure();
        } catch (RuntimeException unusable) {
            site.close();
            throw unusable;
        }
        LOG.info("Site {} dials the hub at {}, and keeps its audit in {}.", spec.name(), spec.hub(), spec.audit());
        site.connections.dial(
                new DialTarget(JobNodes.address(spec.hub()), spec.proxy().map(JobNodes::address)));
        site.tasks.everySecond(site::reload);
        return site;
    }

    private void reload() {
        try {
            if (file.reload("Until that is mended, this site refuses every new job.")) {
                jobs.configure();
            }
        } catch (BadInputException unusable) {
            LOG.warn(unusable.getMessage());
        }
        if (!jobs.catalog().equals(announced)) {
            announce();
        }
    }

    private void announce() {
        announced = jobs.catalog();
        tell(jobs.announcement());
    }

    /** Whatever is lost while the hub is away, it asks for again. */
    private void tell(FromSite message) {
        if (hub != null) {
            var unused = hub.send(Messages.encode(message));
        }
    }

    private void handle(ToSite message) throws IOException {
        if (message instanceof ToSite.Offer offer) {
            // A rule that was tightened a moment ago holds for this job.
            reload();
            jobs.consider(offer);
        } else if (message instanceof ToSite.ResultPart part) {
            jobs.receive(part);
        } else if (message instanceof ToSite.Closed end) {
            jobs.close(end);
        } else if (message instanceof Dismissed dismissed) {
            warnOnce(dismissed.message());
        }
    }

    private void warnOnce(String trouble) {
        if (!trouble.equals(lastTrouble)) {
            LOG.warn(trouble.lines().map(Words::printable).collect(Collectors.joining("\n")));
        }
        lastTrouble = trouble;
    }

    @Override
    public CompletableFuture<?> whenBroken() {
        return actors.whenStopped();
    }

    @Override
    public void close() {
        tasks.run(jobs::stop);
        tasks.stop();
        connections.close();
        actors.close();
        folder.close();
    }

    private final class HubEvents implements ConnectionHandler {
        @Override
        public void opened(Connection connection) {
            tasks.run(() -> {
                hub = connection;
                lastTrouble = "";
                LOG.info("Connected to the hub.");
                announce();
            });
        }

        @Override
        public void received(Connection connection, byte[] bytes) {
            tasks.run(() -> {
                try {
                    Optional<Messages.Numbered<ToSite>> message = Messages.decode(bytes, ToSite.class, "The hub");
                    if (message.isPresent()) {
                        handle(message.orElseThrow().message());
                    }
                } catch (BadInputException unusable) {
                    warnOnce(String.valueOf(unusable.getMessage()));
                } catch (IOException unwritable) {
                    // On the next connection the hub sends the whole result again.
                    LOG.warn("Cannot store a job's result: {}", unwritable.getMessage());
                }
            });
        }

        @Override
        public void closed(Connection connection, String reason) {
            tasks.run(() -> {
                if (connection.equals(hub)) {
                    hub = null;
                    warnOnce("The hub is away: " + reason + ". Dialling again.");
                }
            });
        }

        @Override
        public void dialFailed(DialFailure failure) {
            tasks.run(() -> warnOnce(failure.message()));
        }
    }
}
