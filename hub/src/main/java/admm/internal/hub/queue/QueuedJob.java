package admm.internal.hub.queue;

import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.records.RunFolder;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.ToSite;
import admm.internal.monitor.RunProgress;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A job from its submission to its end, with what its sites have answered. */
final class QueuedJob {
    /** How long a refusal waits for the other sites' answers, so that the analyst hears all objections at once. */
    private static final Duration OTHER_ANSWERS = Duration.ofSeconds(3);

    private static final int MAX_REFUSAL_CHARACTERS = 1_000;

    final RunFolder folder;
    final JobLog log;
    private final Duration patience;
    private final Set<String> answered = new HashSet<>();
    private final Map<String, String> refusals = new HashMap<>();
    private Ticket ticket;
    private @Nullable HubRun run;
    private List<String> awaited = List.of();
    private Instant awaitedSince = Instant.now();
    private Instant refusalsDue = Instant.MAX;
    private boolean ending;

    QueuedJob(Ticket ticket, RunFolder folder, JobLog log, Duration patience) {
        this.ticket = ticket;
        this.folder = folder;
        this.log = log;
        this.patience = patience;
    }

    Ticket ticket() {
        return ticket;
    }

    List<String> sites() {
        return ticket.submission().participants();
    }

    Optional<HubRun> run() {
        return Optional.ofNullable(run);
    }

    boolean isWaiting() {
        return run == null && !ending;
    }

    boolean isRunning() {
        return run != null && !run.isOver();
    }

    void markEnding() {
        ending = true;
    }

    /** The choice is stored first, so that the job keeps its sites after a restart. */
    void choose(List<String> sites) throws IOException {
        Ticket chosen = ticket.at(sites);
        chosen.write(folder.path());
        ticket = chosen;
    }

    HubRun start() {
        run = new HubRun(ticket, folder, log);
        return run;
    }

    /** Notes which sites keep it from starting. Gives an ending once it has waited too long. */
    Optional<Ending> await(List<String> sites) {
        if (awaited.isEmpty()) {
            awaitedSince = Instant.now();
        }
        if (!sites.isEmpty() && !awaited.containsAll(sites)) {
            log.info("Waiting for {} to connect", String.join(", ", sites));
        }
        awaited = sites;
        if (sites.isEmpty() || awaitedSince.plus(patience).isAfter(Instant.now())) {
            return Optional.empty();
        }
        return Optional.of(
                new Ending(
                        Ending.Cause.NODE_LOST,
                        "Not connected to the hub: " + Names.list(sites) + ". The wait of " + patience.toSeconds()
                                + " s (run.wait-for-node) is over.\nSubmit the job again later, or name other sites in data.sites."));
    }

    ToSite.Offer offer() {
        return new ToSite.Offer(ticket.id(), ticket.analyst(), ticket.submission());
    }

    /** {@code refusal} is null if the site agrees. */
    void hear(String site, @Nullable String refusal) {
        answered.add(site);
        if (refusal != null) {
            refusalsDue = refusals.isEmpty() ? Instant.now().plus(OTHER_ANSWERS) : refusalsDue;
            refusals.putIfAbsent(
                    site, Words.printable(refusal.substring(0, Math.min(refusal.length(), MAX_REFUSAL_CHARACTERS))));
        }
    }

    /** The sites' refusals, once they are due. */
    Optional<Ending> refusal() {
        if (refusals.isEmpty() || !(answered.containsAll(sites()) || refusalsDue.isBefore(Instant.now()))) {
            return Optional.empty();
        }
        return Optional.of(new Ending(
                Ending.Cause.BAD_INPUT,
                sites().stream()
                        .filter(refusals::containsKey)
                        .map(site -> "Site " + site + " " + refusals.get(site))
                        .collect(Collectors.joining("\n"))));
    }

    JobStatus status() {
        if (run == null) {
            return awaited.isEmpty()
                    ? ticket.status("queued", 0, "")
                    : ticket.status("waiting", 0, "Waiting for " + Names.list(awaited) + ".");
        }
        RunProgress progress = run.progress();
        return progress.status().equals(RunProgress.WAITING)
                ? ticket.status("waiting", progress.round(), "Waiting for " + Names.list(progress.waitingFor()) + ".")
                : ticket.status("running", progress.round(), "");
    }
}
