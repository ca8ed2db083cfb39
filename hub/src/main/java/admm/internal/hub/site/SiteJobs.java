package admm.internal.hub.site;

import admm.internal.core.Words;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.records.RunFolder;
import admm.internal.hub.message.Catalog;
import admm.internal.hub.message.FromSite;
import admm.internal.hub.message.JobIds;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.policy.Refusal;
import admm.internal.hub.policy.RowHistory;
import admm.internal.hub.service.ServiceFile;
import admm.internal.hub.service.Tasks;
import admm.internal.job.service.SiteSpec;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The jobs in which a site takes part, and the data sets that they read. All of it runs on the site's one thread. */
final class SiteJobs {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** Twice what a hub runs at once. Each holds its rows in memory. */
    private static final int MAX_RUNNING = 64;

    private final ServiceFile<SiteSpec> file;
    private final SiteSpec first;
    private final BiFunction<String, Deployment, LiveNode> nodes;
    private final Tasks tasks;
    private final Consumer<FromSite> hub;
    private final RowHistory history;
    private final Map<String, LiveNode> parts = new HashMap<>();

    /** Jobs whose result did not fit on the disk. They stay open, so that it is sent again. */
    private final Set<String> incomplete = new HashSet<>();

    private Map<String, HeldDataset> datasets = Map.of();

    SiteJobs(
            ServiceFile<SiteSpec> file,
            BiFunction<String, Deployment, LiveNode> nodes,
            Tasks tasks,
            Consumer<FromSite> hub) {
        this.file = file;
        this.first = file.current();
        this.nodes = nodes;
        this.tasks = tasks;
        this.hub = hub;
        this.history = new RowHistory(first.folder().resolve("rows"));
    }

    /** Takes up the settings, and refuses those with which no job could run. A data set that is as before stays held. */
    void configure() {
        Map<String, HeldDataset> next = new LinkedHashMap<>();
        for (SiteSpec.Dataset spec : file.current().datasets()) {
            HeldDataset held = datasets.get(spec.name());
            next.put(spec.name(), held != null && held.spec().equals(spec) ? held : new HeldDataset(spec));
        }
        datasets = next;
        audit().requireWritable();
        datasets.values().forEach(HeldDataset::current);
    }

    FromSite.Announce announcement() {
        return new FromSite.Announce(
                catalog(),
                JobIds.under(first.folder()).stream()
                        .filter(id -> folder(id).isOpen())
                        .toList());
    }

    Catalog catalog() {
        return new Catalog(
                datasets.values().stream()
                        .map(held -> new Catalog.Entry(held.spec().name(), held.columns()))
                        .toList(),
                file.current().policy());
    }

    void consider(ToSite.Offer offer) {
        SiteJobFolder folder = folder(offer.job());
        if (parts.containsKey(offer.job())) {
            hub.accept(new FromSite.Agreed(offer.job()));
            return;
        }
        JobAudit audit = new JobAudit(audit(), offer.job(), offer.analyst());
        try {
            start(offer.job(), admit(offer, folder, audit), folder);
            hub.accept(new FromSite.Agreed(offer.job()));
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            Refusal refusal = fault instanceof Refusal own ? own : Refusal.ofFault(fault);
            audit.refused(offer.submission(), refusal);
            hub.accept(new FromSite.Refused(offer.job(), String.valueOf(refusal.getMessage())));
        }
    }

    private AdmittedJob admit(ToSite.Offer offer, SiteJobFolder folder, JobAudit audit) throws IOException {
        if (file.isBroken()) {
            throw new Refusal(Refusal.Rule.DATA, "it cannot read its own settings");
        }
        if (parts.size() >= MAX_RUNNING) {
            throw new Refusal(Refusal.Rule.JOB, "it is running too many others");
        }
        AdmittedJob job = new AdmittedJob(
                first.name(),
                file.current().policy(),
                offer,
                datasets.get(offer.submission().dataset()),
                audit,
                history);
        if (folder.isOpen()) {
            audit.resume();
        }
        job.recordAcceptance();
        folder.open(offer);
        return job;
    }

    private void start(String id, AdmittedJob job, SiteJobFolder folder) {
        Assignment assignment = job.assignment();
        LiveNode part = nodes.apply(id, job.deployment());
        parts.put(id, part);
        var unused = part.run(assignment, RunFolder.checkpointsIn(folder.path()), event -> {})
                .thenAccept(finished -> tasks.run(() -> leave(id, part, finished.ending())));
    }

    /** The job stays open, as only the hub can say that it has stored the end. A hub that died first offers it again. */
    private void leave(String id, LiveNode part, Ending ending) {
        if (!parts.remove(id, part)) {
            return;
        }
        part.close();
        if (ending.cause() == Ending.Cause.BUG) {
            LOG.error("Job {}: {}", id, Words.printable(ending.message()));
            hub.accept(new FromSite.Refused(id, "has failed. Its log says why."));
        } else {
            hub.accept(new FromSite.Left(id));
        }
    }

    void receive(ToSite.ResultPart part) throws IOException {
        if (folder(part.job()).isOpen()) {
            try {
                folder(part.job()).receive(part);
            } catch (IOException unwritable) {
                incomplete.add(part.job());
                throw unwritable;
            }
        }
    }

    void close(ToSite.Closed end) throws IOException {
        Optional.ofNullable(parts.remove(end.job())).ifPresent(LiveNode::close);
        SiteJobFolder folder = folder(end.job());
        if (!incomplete.remove(end.job()) && folder.isOpen()) {
            folder.close(end.ending());
            new JobAudit(audit(), end.job(), folder.analyst()).ended(end.ending());
        }
    }

    void stop() {
        parts.values().forEach(LiveNode::close);
        parts.clear();
    }

    private SiteJobFolder folder(String id) {
        return SiteJobFolder.of(first.folder(), id);
    }

    private Audit audit() {
        return new Audit(first.name(), file.current().audit());
    }
}
