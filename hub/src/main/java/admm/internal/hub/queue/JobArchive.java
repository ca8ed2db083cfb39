package admm.internal.hub.queue;

import admm.internal.core.BadInputException;
import admm.internal.engine.records.NodeFolders;
import admm.internal.engine.records.RunFolder;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.JobIds;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.ToAnalyst;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folders of all of a hub's jobs. A job that has ended is kept here alone, and takes no memory. */
public final class JobArchive {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** Locks, writes that were cut short, and the marker's spare copy. */
    private static final Pattern NOT_FOR_COPIES = Pattern.compile(".*\\.(lock|partial|copy)");

    private final Path parent;

    public JobArchive(Path parent) {
        this.parent = parent;
    }

    public Path folder(String id) {
        return JobIds.folder(parent, id);
    }

    Optional<Ticket> find(String id) {
        return Ticket.read(folder(id));
    }

    /** The newest first. A damaged one is named, and passed over. */
    Stream<Ticket> tickets() {
        return JobIds.under(parent).stream().flatMap(id -> {
            try {
                return find(id).stream();
            } catch (BadInputException damaged) {
                LOG.warn("{} That job is passed over.", damaged.getMessage());
                return Stream.empty();
            }
        });
    }

    /** The jobs that have ended, the newest first. Each is read only once it is asked for. */
    public Stream<JobStatus> ended() {
        return tickets().flatMap(ticket -> ticket.endStatus().stream());
    }

    /** Makes the job's run folder, or takes it up again. */
    RunFolder open(String id) {
        return NodeFolders.at(folder(id), new RunFolder.Owner(id, ""), false);
    }

    /** To anybody but its analyst, a job does not exist. */
    public void requireOwner(String id, String analyst) {
        if (find(id).filter(ticket -> ticket.analyst().equals(analyst)).isEmpty()) {
            throw new BadInputException("The hub has no job " + id + " of " + analyst + ". `admm jobs` lists them.");
        }
    }

    public Optional<JobEnd> endOf(String id) {
        return find(id).map(Ticket::end);
    }

    /** What follows the offset in the job's log, and its end if nothing more will. */
    public ToAnalyst.LogPart follow(String id, long offset) throws IOException {
        JobEnd end = endOf(id).orElse(null);
        JobLog.Part part = JobLog.read(folder(id).resolve(RunFolder.LOG), offset);
        return end != null && part.last()
                ? new ToAnalyst.LogPart(part.lines(), part.next(), end, files(id))
                : new ToAnalyst.LogPart(part.lines(), part.next(), null, List.of());
    }

    /** Those that a copy of the folder has. */
    public List<String> files(String id) throws IOException {
        try (Stream<Path> files = Files.list(folder(id))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(NOT_FOR_COPIES.asMatchPredicate().negate())
                    .sorted()
                    .toList();
        }
    }

    /** The end of a job that has one, if the site was asked. */
    public Optional<Ending> endFor(String id, String site) {
        return find(id).filter(ticket -> ticket.submission().participants().contains(site))
                .map(Ticket::end)
                .map(JobEnd::ending);
    }
}
