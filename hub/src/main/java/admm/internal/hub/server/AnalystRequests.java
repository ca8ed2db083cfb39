package admm.internal.hub.server;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.hub.message.FromAnalyst;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.Messages;
import admm.internal.hub.message.ToAnalyst;
import admm.internal.hub.queue.JobArchive;
import admm.internal.hub.queue.JobQueue;
import admm.internal.hub.queue.SiteDirectory;
import admm.internal.hub.service.FileParts;
import admm.internal.transport.dial.Connection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers analysts, each about their own jobs alone. Callers hold the queue's lock. */
final class AnalystRequests {
    /** Keeps the list within one message. Older jobs can still be fetched. */
    private static final int MAX_ENDED_LISTED = 1_000;

    private static final int MAX_HELD = 8;

    private record Follower(Connection analyst, String job) {}

    private final JobQueue queue;
    private final JobArchive archive;
    private final SiteDirectory directory;

    /** The requests that wait for a log to grow. */
    private final Map<Follower, List<Messages.Numbered<FromAnalyst>>> held = new HashMap<>();

    AnalystRequests(JobQueue queue, JobArchive archive, SiteDirectory directory) {
        this.queue = queue;
        this.archive = archive;
        this.directory = directory;
    }

    void handle(Connection analyst, Messages.Numbered<FromAnalyst> request) {
        ToAnalyst answer;
        try {
            answer = answer(analyst.name(), request.message());
        } catch (BadInputException refused) {
            answer = new ToAnalyst.Declined(String.valueOf(refused.getMessage()));
        } catch (IOException failure) {
            answer = new ToAnalyst.Declined("At the hub: " + failure.getMessage());
        }
        if (request.message() instanceof FromAnalyst.Follow follow
                && answer instanceof ToAnalyst.LogPart part
                && part.end() == null
                && part.next() == follow.offset()) {
            answer = hold(new Follower(analyst, follow.job()), request);
        }
        if (answer != null) {
            var unused = analyst.send(Messages.encode(request.serial(), answer));
        }
    }

    private @Nullable ToAnalyst hold(Follower follower, Messages.Numbered<FromAnalyst> request) {
        List<Messages.Numbered<FromAnalyst>> waiting = held.computeIfAbsent(follower, unused -> new ArrayList<>());
        if (waiting.size() == MAX_HELD) {
            return new ToAnalyst.Declined("One connection may follow a job " + MAX_HELD + " times at once.");
        }
        waiting.add(request);
        return null;
    }

    private ToAnalyst answer(String analyst, FromAnalyst request) throws IOException {
        if (request instanceof FromAnalyst.Submit submit) {
            queue.submit(submit.job(), analyst, submit.submission());
        } else if (request instanceof FromAnalyst.Follow follow) {
            archive.requireOwner(follow.job(), analyst);
            return archive.follow(follow.job(), follow.offset());
        } else if (request instanceof FromAnalyst.Fetch fetch) {
            archive.requireOwner(fetch.job(), analyst);
            return part(fetch);
        } else if (request instanceof FromAnalyst.Cancel cancel) {
            archive.requireOwner(cancel.job(), analyst);
            queue.cancel(cancel.job(), "Cancelled by " + analyst + ".");
        } else if (request instanceof FromAnalyst.ListJobs) {
            return new ToAnalyst.JobList(jobsOf(analyst));
        } else if (request instanceof FromAnalyst.ListSites) {
            return new ToAnalyst.SiteList(directory.statuses());
        }
        return new ToAnalyst.Done();
    }

    private ToAnalyst part(FromAnalyst.Fetch fetch) throws IOException {
        if (!archive.files(fetch.job()).contains(fetch.file())) {
            throw new BadInputException("Job " + fetch.job() + " has no file " + Names.quote(fetch.file()) + ".");
        }
        byte[] bytes = FileParts.read(archive.folder(fetch.job()).resolve(fetch.file()), fetch.offset());
        return new ToAnalyst.FilePart(bytes, bytes.length < FileParts.BYTES);
    }

    private List<JobStatus> jobsOf(String analyst) {
        Predicate<JobStatus> own = job -> job.analyst().equals(analyst);
        return Stream.concat(
                        queue.statuses().stream().filter(own),
                        archive.ended().filter(own).limit(MAX_ENDED_LISTED))
                .toList();
    }

    void answerFollowers(String job) {
        for (Follower follower : List.copyOf(held.keySet())) {
            if (follower.job().equals(job)) {
                requireNonNull(held.remove(follower)).forEach(request -> handle(follower.analyst(), request));
            }
        }
    }

    void forget(Connection analyst) {
        held.keySet().removeIf(follower -> follower.analyst().equals(analyst));
    }
}
