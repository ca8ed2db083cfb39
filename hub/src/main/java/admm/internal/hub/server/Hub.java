package admm.internal.hub.server;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.hub.message.Dismissed;
import admm.internal.hub.message.FromAnalyst;
import admm.internal.hub.message.FromSite;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.Messages;
import admm.internal.hub.message.SiteStatus;
import admm.internal.hub.queue.JobArchive;
import admm.internal.hub.queue.JobQueue;
import admm.internal.hub.queue.SiteDirectory;
import admm.internal.hub.queue.Summarizer;
import admm.internal.hub.service.JobNodes;
import admm.internal.hub.service.Service;
import admm.internal.hub.service.ServiceFile;
import admm.internal.hub.service.ServiceFolder;
import admm.internal.hub.service.Tasks;
import admm.internal.job.service.HubSpec;
import admm.internal.transport.Address;
import admm.internal.transport.dial.Connection;
import admm.internal.transport.dial.ConnectionHandler;
import admm.internal.transport.dial.Connections;
import admm.internal.transport.dial.Identity;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A standing hub. A caller's certificate gives its name, and the hub's lists give its role. */
public final class Hub implements Service {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    private final ServiceFile<HubSpec> file;
    private final ServiceFolder folder;
    private final Tasks tasks = new Tasks("admm-hub");
    private final LiveNode actors;
    private final Connections connections;
    private final SiteDirectory directory;
    private final JobArchive archive;

    /** Its lock guards the file, the directory and the analysts' requests too. */
    private final JobQueue queue;

    private final AnalystRequests requests;

    private Hub(HubSpec spec, Identity identity, Summarizer summarizer) {
        file = new ServiceFile<>(
                HubSpec.class, spec, hub -> List.of(hub.address(), hub.bind(), hub.tls(), hub.folder()));
        folder = new ServiceFolder(spec.folder());
        actors = LiveNode.boot(Deployment.oneJvm(), false);
        connections = Connections.start(identity, new Callers());
        directory = new SiteDirectory(spec.folder());
        archive = new JobArchive(spec.folder());
        queue = new JobQueue(spec, directory, actors, connections, summarizer, tasks, this::passOnNews);
        requests = new AnalystRequests(queue, archive, directory);
    }

    /** Returns once it listens. */
    public static Hub start(HubSpec spec, Summarizer summarizer) {
        Hub hub = new Hub(spec, Identity.listening(spec.tls(), spec.address().host()), summarizer);
        try {
            hub.listen(spec);
            return hub;
        } catch (RuntimeException failure) {
            hub.close();
            throw failure;
        }
    }

    private void listen(HubSpec spec) {
        synchronized (queue) {
            Address bound = connections.listen(JobNodes.address(spec.bind()), namesIn(spec));
            directory.list(spec.sites());
            queue.recover();
            queue.configure(spec);
            LOG.info("The hub listens on {}, and keeps its jobs in {}.", bound, spec.folder());
        }
        tasks.everySecond(() -> {
            synchronized (queue) {
                reload();
                queue.advance();
            }
        });
    }

    private static Set<String> namesIn(HubSpec spec) {
        return Stream.concat(spec.sites().stream(), spec.analysts().stream()).collect(Collectors.toSet());
    }

    private void reload() {
        if (file.reload("Until that is mended, the hub's earlier lists stay in force.")) {
            HubSpec spec = file.current();
            connections.admit(namesIn(spec));
            directory.list(spec.sites());
            queue.configure(spec);
        }
    }

    private void passOnNews(String job) {
        tasks.run(() -> {
            synchronized (queue) {
                requests.answerFollowers(job);
            }
        });
    }

    public List<SiteStatus> sites() {
        synchronized (queue) {
            return directory.statuses();
        }
    }

    /** Every unfinished job, and then the newest of the others. */
    public List<JobStatus> jobs(int mostEnded) {
        List<JobStatus> unfinished;
        synchronized (queue) {
            unfinished = queue.statuses();
        }
        Set<String> ids = unfinished.stream().map(JobStatus::id).collect(Collectors.toSet());
        return Stream.concat(
                        unfinished.stream(),
                        archive.ended().filter(job -> !ids.contains(job.id())).limit(mostEnded))
                .toList();
    }

    Path folderOf(String job) {
        return archive.folder(job);
    }

    @Override
    public CompletableFuture<?> whenBroken() {
        return actors.whenStopped();
    }

    @Override
    public void close() {
        queue.stop();
        tasks.stop();
        connections.close();
        actors.close();
        folder.close();
    }

    private final class Callers implements ConnectionHandler {
        @Override
        public void opened(Connection caller) {
            synchronized (queue) {
                // A name that was removed a moment ago gets no request through.
                reload();
            }
        }

        @Override
        public void received(Connection caller, byte[] message) {
            synchronized (queue) {
                try {
                    if (directory.isListed(caller.name())) {
                        fromSite(caller, message);
                    } else if (file.current().analysts().contains(caller.name())) {
                        fromAnalyst(caller, message);
                    }
                } catch (BadInputException unreadable) {
                    LOG.warn(Words.printable(String.valueOf(unreadable.getMessage())));
                    var unused = caller.send(Messages.encode(new Dismissed(String.valueOf(unreadable.getMessage()))));
                }
            }
        }

        private void fromSite(Connection site, byte[] bytes) {
            FromSite message = Messages.decode(bytes, FromSite.class, "Site " + site.name())
                    .orElseThrow(() -> wrongRole(site, "a site, and not an analyst", "analysts"))
                    .message();
            if (message instanceof FromSite.Announce announce) {
                if (directory.connect(site, announce.catalog())) {
                    LOG.info("Site {} has connected from {}.", site.name(), site.address());
                    queue.catchUp(site, announce.openJobs());
                }
                queue.advance();
            } else if (message instanceof FromSite.Agreed agreed) {
                queue.hear(agreed.job(), site.name(), null);
            } else if (message instanceof FromSite.Left left) {
                queue.offerAgain(left.job(), site);
            } else if (message instanceof FromSite.Refused refused) {
                queue.hear(refused.job(), site.name(), refused.message());
            }
        }

        private void fromAnalyst(Connection analyst, byte[] bytes) {
            requests.handle(
                    analyst,
                    Messages.decode(bytes, FromAnalyst.class, "Analyst " + analyst.name())
                            .orElseThrow(() -> wrongRole(analyst, "an analyst, and not a site", "sites")));
        }

        private static BadInputException wrongRole(Connection caller, String role, String otherList) {
            return new BadInputException("The hub knows " + Names.quote(caller.name()) + " as " + role
                    + ". Use the certificate of a name in hub." + otherList + ".");
        }

        @Override
        public void closed(Connection caller, String reason) {
            synchronized (queue) {
                requests.forget(caller);
                if (directory.disconnect(caller)) {
                    LOG.warn("Site {} is away: {}.", caller.name(), Words.printable(reason));
                    queue.advance();
                }
            }
        }

        @Override
        public void turnedAway(String caller, String reason) {
            LOG.warn("{} is turned away: {}.", Words.printable(caller), Words.printable(reason));
        }
    }
}
