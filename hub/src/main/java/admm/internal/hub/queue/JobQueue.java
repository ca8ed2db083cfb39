package admm.internal.hub.queue;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.ResultDocument;
import admm.internal.engine.records.RunFolder;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.Messages;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.service.Tasks;
import admm.internal.job.Job;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.HubSpec;
import admm.internal.job.service.Submission;
import admm.internal.protocol.Ending;
import admm.internal.transport.dial.Connection;
import admm.internal.transport.dial.Connections;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The unfinished jobs of a hub. They start in the order of their submission, as far as their sites are connected.
 *
 * <p>A job is stored before it is accepted, and its end before anybody hears of it. So a hub that dies at any point goes
 * on with the job, and the sites still have their checkpoints. Callers hold this object's lock.
 */
public final class JobQueue {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    private final JobArchive archive;
    private final SiteDirectory directory;
    private final HubRun.Means means;
    private final Tasks tasks;
    private final Consumer<String> onNews;
    private final Map<String, QueuedJob> jobs = new LinkedHashMap<>();
    private final ExecutorService runners = Executors.newCachedThreadPool(Tasks.daemons("admm-job"));

    /** Ends that the disk has not taken yet. */
    private final Map<QueuedJob, JobEnd> unstored = new LinkedHashMap<>();

    private HubSpec spec;
    private boolean stopped;

    /** {@code onNews} hears the id of a job whose log has grown, or that has ended. It is called without the lock. */
    public JobQueue(
            HubSpec spec,
            SiteDirectory directory,
            LiveNode actors,
            Connections connections,
            Summarizer summarizer,
            Tasks tasks,
            Consumer<String> onNews) {
        this.spec = spec;
        this.archive = new JobArchive(spec.folder());
        this.directory = directory;
        this.means = new HubRun.Means(actors, connections, summarizer);
        this.tasks = tasks;
        this.onNews = onNews;
    }

    /** Takes up the jobs that an earlier process left. */
    public void recover() {
        List<Ticket> left = archive.tickets()
                .filter(ticket -> ticket.end() == null)
                .sorted(Comparator.comparing(Ticket::submitted))
                .toList();
        for (Ticket ticket : left) {
            try {
                enqueue(ticket, SubmissionReader.job(ticket.submission()), archive.open(ticket.id()))
                        .log
                        .info("The hub has restarted, and goes on with the job.");
                LOG.info("Job {} goes on.", ticket.id());
            } catch (BadInputException unusable) {
                LOG.warn("Job {} cannot go on. {}", ticket.id(), unusable.getMessage());
                storeEnd(ticket, JobEnd.early(HubRun.withAdvice(Ending.of("The hub", unusable))));
            }
        }
    }

    public void submit(String id, String analyst, Submission submission) throws IOException {
        if (archive.find(id).isPresent()) {
            archive.requireOwner(id, analyst);
            return;
        }
        if (jobs.size() >= spec.maxQueued()) {
            throw new BadInputException("The hub's queue is full, at hub.max-queued = " + spec.maxQueued()
                    + ".\nSubmit the job again later, or cancel one of yours.");
        }
        SiteChoice.requireListed(submission, directory);
        Job job = SubmissionReader.job(submission);
        Ticket ticket = new Ticket(id, analyst, Instant.now(), submission, null);
        RunFolder folder = archive.open(id);
        try {
            ticket.write(folder.path());
        } catch (IOException unwritable) {
            folder.close();
            throw unwritable;
        }
        LOG.info("Job {} is submitted by {}.", id, Words.printable(analyst));
        QueuedJob queued = enqueue(ticket, job, folder);
        advance();
        if (queued.isWaiting() && running() >= spec.maxRunning()) {
            queued.log.info("Queued behind {}", Words.count(jobs.size() - 1, "job"));
        }
    }

    private QueuedJob enqueue(Ticket ticket, Job job, RunFolder folder) {
        JobLog log = new JobLog(folder.log(), () -> onNews.accept(ticket.id()));
        QueuedJob queued = new QueuedJob(ticket, folder, log, job.run().waitForNode());
        jobs.put(ticket.id(), queued);
        return queued;
    }

    public void cancel(String id, String reason) {
        Optional.ofNullable(jobs.get(id)).ifPresent(job -> end(job, new Ending(Ending.Cause.INTERRUPTED, reason)));
    }

    /** Also ends the jobs of those who are no longer on the hub's lists. */
    public void configure(HubSpec changed) {
        spec = changed;
        for (QueuedJob job : List.copyOf(jobs.values())) {
            if (!spec.analysts().contains(job.ticket().analyst())) {
                cancel(job.ticket().id(), "Cancelled, as its analyst was taken off the hub's list.");
            }
            job.sites().stream()
                    .filter(site -> !directory.isListed(site))
                    .findFirst()
                    .ifPresent(site -> end(
                            job,
                            new Ending(
                                    Ending.Cause.BAD_INPUT,
                                    "Site " + site
                                            + " was taken off the hub's list.\nSubmit the job again without it.")));
        }
    }

    /** Tells a site that has just connected what it has missed. */
    public void catchUp(Connection site, List<String> openJobs) {
        jobs.keySet().forEach(id -> offerAgain(id, site));
        for (String id : openJobs) {
            if (!jobs.containsKey(id)) {
                Ending ending = archive.endFor(id, site.name())
                        .orElse(new Ending(Ending.Cause.NODE_LOST, "The hub no longer knows the job."));
                ResultDelivery.start(site, archive.folder(id), new ToSite.Closed(id, ending), tasks);
            }
        }
    }

    public void offerAgain(String id, Connection site) {
        QueuedJob job = jobs.get(id);
        if (job != null && job.isRunning() && job.sites().contains(site.name())) {
            var unused = site.send(Messages.encode(job.offer()));
        }
    }

    /** {@code refusal} is null if the site agrees. */
    public void hear(String id, String site, @Nullable String refusal) {
        QueuedJob job = jobs.get(id);
        if (job != null && job.isRunning() && job.sites().contains(site)) {
            job.hear(site, refusal);
            job.refusal().ifPresent(ending -> end(job, ending));
        }
    }

    /** Does whatever has become possible or due. */
    public void advance() {
        Map.copyOf(unstored).forEach(this::finish);
        for (QueuedJob job : List.copyOf(jobs.values())) {
            try {
                if (job.isWaiting() && !stopped) {
                    startIfReady(job);
                }
                job.refusal().ifPresent(ending -> end(job, ending));
            } catch (IOException unwritable) {
                end(job, new Ending(Ending.Cause.BAD_INPUT, "At the hub: " + unwritable.getMessage()));
            } catch (RuntimeException thrown) {
                end(job, Ending.of("The hub", thrown));
            }
        }
    }

    private void startIfReady(QueuedJob job) throws IOException {
        Submission submission = job.ticket().submission();
        if (submission.sites().isEmpty()) {
            List<String> unknown = SiteChoice.unknown(submission, directory);
            Optional<List<String>> chosen = SiteChoice.ofDataset(submission, directory);
            if (chosen.isEmpty()) {
                job.await(unknown).ifPresent(ending -> end(job, ending));
                return;
            }
            job.choose(chosen.orElseThrow());
            if (!unknown.isEmpty()) {
                job.log.warn(
                        "The job leaves out {}, which never connected. To wait for a site, name it in data.sites.",
                        Names.list(unknown));
            }
        }
        List<String> absent = directory.absent(job.sites());
        job.await(absent).ifPresent(ending -> end(job, ending));
        if (absent.isEmpty() && running() < spec.maxRunning()) {
            job.log.info("Sites     {}", String.join(", ", job.sites()));
            HubRun run = job.start();
            runners.execute(() -> conduct(job, run));
            byte[] offer = Messages.encode(job.offer());
            job.sites()
                    .forEach(site -> directory.connection(site).ifPresent(connection -> {
                        var unused = connection.send(offer);
                    }));
        }
    }

    /** A job that waits for a lost site keeps no other from starting. */
    private long running() {
        return jobs.values().stream()
                .filter(job -> job.isRunning() && directory.absent(job.sites()).isEmpty())
                .count();
    }

    private void conduct(QueuedJob job, HubRun run) {
        Optional<JobEnd> end;
        try {
            end = run.run(means);
        } catch (RuntimeException | OutOfMemoryError thrown) {
            end = Optional.of(JobEnd.early(Ending.of("The hub", thrown)));
        }
        synchronized (this) {
            end.ifPresent(how -> finish(job, how));
            advance();
        }
    }

    private void end(QueuedJob job, Ending ending) {
        if (job.isWaiting()) {
            finish(job, JobEnd.early(ending));
        } else {
            job.run().ifPresent(run -> run.end(ending));
        }
    }

    private void finish(QueuedJob job, JobEnd end) {
        String id = job.ticket().id();
        job.markEnding();
        if (unstored.put(job, end) == null) {
            job.log.keep(end.ending().message() + "\n" + end.summary());
            LOG.info("Job {} has ended: {}.", id, end.status());
        }
        if (!storeEnd(job.ticket(), end)) {
            return;
        }
        unstored.remove(job);
        jobs.remove(id);
        job.folder.markFinished();
        release(job);
        onNews.accept(id);
        if (job.run().isPresent() || !job.folder.isFresh()) {
            ToSite.Closed closed = new ToSite.Closed(id, end.ending());
            job.sites().stream()
                    .flatMap(site -> directory.connection(site).stream())
                    .forEach(site -> ResultDelivery.start(site, job.folder.path(), closed, tasks));
        }
    }

    private boolean storeEnd(Ticket ticket, JobEnd end) {
        Path folder = archive.folder(ticket.id());
        try {
            if (end.rounds() == 0 && end.summary().isEmpty()) {
                Disk.write(
                        folder.resolve(RunFolder.RESULT),
                        ResultDocument.ofEnding(end.ending()).toString());
            }
            ticket.ended(end).write(folder);
            return true;
        } catch (IOException unwritable) {
            LOG.warn("{} The job ends once there is room.", unwritable.getMessage());
            return false;
        }
    }

    private static void release(QueuedJob job) {
        try {
            job.folder.close();
        } catch (IOException failure) {
            LOG.debug("The lock of {} stays, and does no harm", job.folder.path(), failure);
        }
    }

    /** The unfinished jobs, the newest first. */
    public List<JobStatus> statuses() {
        List<JobStatus> statuses =
                new ArrayList<>(jobs.values().stream().map(QueuedJob::status).toList());
        Collections.reverse(statuses);
        return statuses;
    }

    /** Leaves every job as it is stored. Unlike the others, it must be called without the lock. */
    public void stop() {
        synchronized (this) {
            stopped = true;
            jobs.values().forEach(job -> job.run().ifPresent(HubRun::abandon));
        }
        Tasks.stop(runners);
        synchronized (this) {
            jobs.values().forEach(JobQueue::release);
        }
    }
}
