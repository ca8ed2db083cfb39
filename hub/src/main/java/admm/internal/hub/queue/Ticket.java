package admm.internal.hub.queue;

import admm.internal.core.BadInputException;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.StoredJson;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.JobStatus;
import admm.internal.job.service.Submission;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the hub keeps of a job besides its run, as job.json in its folder.
 *
 * @param submission names the sites once they are chosen
 * @param end null until the job has ended
 */
record Ticket(
        String id,
        String analyst,
        Instant submitted,
        Submission submission,
        @Nullable JobEnd end) {
    static final String FILE = "job.json";
    private static final int FORMAT = 1;

    Ticket at(List<String> sites) {
        return new Ticket(id, analyst, submitted, submission.at(sites), end);
    }

    Ticket ended(JobEnd how) {
        return new Ticket(id, analyst, submitted, submission, how);
    }

    JobStatus status(String status, int rounds, String message) {
        return new JobStatus(
                id,
                analyst,
                submitted.truncatedTo(ChronoUnit.SECONDS).toString(),
                submission.dataset(),
                submission.participants(),
                status,
                rounds,
                message);
    }

    Optional<JobStatus> endStatus() {
        return Optional.ofNullable(end)
                .map(how -> status(
                        how.status(),
                        how.rounds(),
                        how.ending().message().lines().findFirst().orElse("")));
    }

    void write(Path folder) throws IOException {
        Json json = new Json()
                .put("format", FORMAT)
                .put("id", id)
                .put("analyst", analyst)
                .put("submitted", submitted.toString())
                .put("file", submission.name())
                .put("dataset", submission.dataset())
                .put("sites", submission.sites())
                .put("exclude", submission.excluded())
                .put("settings", submission.settings());
        if (end != null) {
            json.put(
                    "end",
                    new Json()
                            .put("cause", end.ending().cause().name())
                            .put("message", end.ending().message())
                            .put("rounds", end.rounds())
                            .put("summary", end.summary()));
        }
        Disk.writeDurably(folder.resolve(FILE), json.toString());
    }

    /** Empty if the folder has none. */
    static Optional<Ticket> read(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        StoredJson json = StoredJson.read(file, "a job of a hub", FORMAT);
        try {
            return Optional.of(new Ticket(
                    String.valueOf(folder.getFileName()),
                    json.text("analyst"),
                    Instant.parse(json.text("submitted")),
                    new Submission(
                            json.text("file"),
                            json.text("dataset"),
                            json.list("sites", String.class),
                            json.list("exclude", String.class),
                            json.text("settings")),
                    json.has("end") ? endOf(json.object("end")) : null));
        } catch (DateTimeParseException | IllegalArgumentException damaged) {
            throw new BadInputException(file + " is damaged.", damaged);
        }
    }

    private static JobEnd endOf(StoredJson end) {
        return new JobEnd(
                new Ending(Ending.Cause.valueOf(end.text("cause")), end.text("message")),
                (int) end.number("rounds"),
                end.text("summary"));
    }
}
