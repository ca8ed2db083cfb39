package admm.internal.hub.client;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import admm.internal.hub.message.FromAnalyst;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.JobIds;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.LogLine;
import admm.internal.hub.message.SiteStatus;
import admm.internal.hub.message.ToAnalyst;
import admm.internal.hub.service.JobNodes;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.service.Submission;
import admm.internal.protocol.Ending;
import admm.internal.transport.Address;
import admm.internal.transport.dial.Connections;
import admm.internal.transport.dial.DialTarget;
import admm.internal.transport.dial.Identity;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An analyst's connection to a hub, which any thread may use. Calls block, and outlast a restart of the hub. What the hub
 * declines is bad input, and a hub that stays away gives a {@link HubLostException}.
 */
public final class HubClient implements AutoCloseable {
    /** The hub's record of the job. It is copied first, and so says whose copy a folder is. */
    private static final String TICKET = "job.json";

    private static final Pattern FILE_NAME = Pattern.compile("\\w[\\w.-]*");

    private final HubCalls calls = new HubCalls();
    private final Connections connections;

    private HubClient(Identity identity, DialTarget hub) {
        connections = Connections.start(identity, calls);
        connections.dial(hub);
    }

    /** Returns at once. Addresses are HOST:PORT. */
    public static HubClient open(String hub, Path tls) {
        return open(hub, null, tls);
    }

    public static HubClient open(String hub, @Nullable String proxy, Path tls) {
        DialTarget target = new DialTarget(
                address("--hub", hub), Optional.ofNullable(proxy).map(given -> address("--proxy", given)));
        return new HubClient(Identity.dialing(tls), target);
    }

    private static Address address(String option, String text) {
        return JobNodes.address(ServiceReader.endpoint(option, text));
    }

    /** Gives the job's id, once the hub has stored the job. */
    public String submit(Submission submission) {
        String id = JobIds.create(submission.name());
        calls.call(new FromAnalyst.Submit(id, submission), ToAnalyst.Done.class);
        return id;
    }

    /** Passes on the job's log from its first line, until the job has ended. */
    public JobEnd await(String id, Consumer<LogLine> log) {
        return requireNonNull(follow(id, 0, log).end());
    }

    private ToAnalyst.LogPart follow(String id, long from, Consumer<LogLine> log) {
        long offset = from;
        while (true) {
            ToAnalyst.LogPart part = calls.call(new FromAnalyst.Follow(id, offset), ToAnalyst.LogPart.class);
            part.lines().forEach(log);
            if (part.end() != null) {
                return part;
            }
            offset = part.next();
        }
    }

    /** Refuses a folder that holds anything but a copy of this job, which may have been cut short. */
    public static void requireRoom(Path folder, @Nullable String id) {
        Path ticket = folder.resolve(TICKET);
        boolean ofThisJob = Files.exists(ticket)
                && StoredJson.read(ticket, "a job of a hub", Integer.MAX_VALUE)
                        .text("id")
                        .equals(id);
        if (!ofThisJob && !RunFolder.isVacant(folder)) {
            throw new BadInputException(
                    folder + " already exists, and is never overwritten.\nName a new folder with --out.");
        }
    }

    /** Copies the job's run folder without its checkpoints, once it has ended. The result comes last. */
    public void fetch(String id, Path folder) {
        requireRoom(folder, id);
        List<String> files = follow(id, Integer.MAX_VALUE, line -> {}).files().stream()
                .filter(FILE_NAME.asMatchPredicate())
                .sorted(Comparator.comparingInt(
                        file -> file.equals(TICKET) ? 0 : file.equals(RunFolder.RESULT) ? 2 : 1))
                .toList();
        try {
            Files.createDirectories(folder);
            for (String file : files) {
                Disk.replace(folder.resolve(file), read(id, file), false);
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    "Cannot copy the job to " + FileErrors.explain(folder, failure)
                            + "\nThe hub keeps it. Get it with `admm fetch " + id + "` and another --out.",
                    failure);
        }
    }

    /** One file of the job's run folder. */
    public byte[] read(String id, String file) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ToAnalyst.FilePart part;
        do {
            part = calls.call(new FromAnalyst.Fetch(id, file, bytes.size()), ToAnalyst.FilePart.class);
            bytes.writeBytes(part.bytes());
        } while (!part.last());
        return bytes.toByteArray();
    }

    /** Gives how the job has ended, which it may have done before. */
    public JobEnd cancel(String id) {
        calls.call(new FromAnalyst.Cancel(id), ToAnalyst.Done.class);
        return await(id, line -> {});
    }

    /** This analyst's, the unfinished ones first, and otherwise the newest. */
    public List<JobStatus> jobs() {
        return calls.call(new FromAnalyst.ListJobs(), ToAnalyst.JobList.class).jobs();
    }

    public List<SiteStatus> sites() {
        return calls.call(new FromAnalyst.ListSites(), ToAnalyst.SiteList.class).sites();
    }

    /** Makes every call fail, now and later. Jobs go on. */
    public void interrupt() {
        calls.fail(new HubLostException(Ending.Cause.INTERRUPTED, "Interrupted."));
    }

    @Override
    public void close() {
        interrupt();
        connections.close();
    }
}
