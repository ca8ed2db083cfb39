package admm.internal.hub.site;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Json;
import admm.internal.hub.policy.Refusal;
import admm.internal.hub.service.FileParts;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A site's record of its jobs, as one JSON object on each line. It is only ever appended to. */
final class Audit {
    private static final int FORMAT = 1;

    private final String site;
    private final Path file;

    Audit(String site, Path file) {
        this.site = site;
        this.file = file;
    }

    /** The start of a line. */
    Json entry(String event, String job, String analyst) {
        return new Json()
                .put("format", FORMAT)
                .put("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("site", site)
                .put("job", job)
                .put("analyst", analyst)
                .put("event", event);
    }

    /** Returns once the line is on the disk. The file is opened anew each time, so that it may be rotated. */
    void append(Json entry) {
        try {
            write(entry.toLine() + "\n");
        } catch (IOException unwritable) {
            throw unusable(unwritable);
        }
    }

    /** Makes the file if there is none. */
    void requireWritable() {
        try {
            write("");
        } catch (IOException unwritable) {
            throw new BadInputException(
                    "Cannot write the audit " + FileErrors.explain(file, unwritable) + "\nName another in site.audit.",
                    unwritable);
        }
    }

    private void write(String text) throws IOException {
        synchronized (Audit.class) {
            boolean isNew = !Files.exists(file);
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                String whole = (endsMidLine(channel.size()) ? "\n" : "") + text;
                Channels.newOutputStream(channel).write(whole.getBytes(StandardCharsets.UTF_8));
                channel.force(false);
            }
            if (isNew) {
                Disk.syncName(file);
            }
        }
    }

    /** A full disk or a power cut may have left half a line, which must not spoil the next. */
    private boolean endsMidLine(long size) throws IOException {
        return size > 0 && !Arrays.equals(FileParts.read(file, size - 1), 0, 1, new byte[] {'\n'}, 0, 1);
    }

    /** What earlier processes have counted against a job's max-evaluations. */
    long evaluationsOf(String job) {
        Pattern sent = Pattern.compile(
                Pattern.quote("\"site\":\"" + site + "\",\"job\":\"" + job + "\",") + ".*,\"evaluations\":(\\d+)}$");
        try (Stream<String> lines =
                Files.exists(file) ? Files.lines(file, StandardCharsets.ISO_8859_1) : Stream.empty()) {
            return lines.map(sent::matcher)
                    .filter(Matcher::find)
                    .mapToLong(line -> Long.parseLong(line.group(1)))
                    .max()
                    .orElse(0);
        } catch (IOException unreadable) {
            throw unusable(unreadable);
        }
    }

    private Refusal unusable(IOException failure) {
        return new Refusal(
                Refusal.Rule.AUDIT,
                "it cannot keep its audit",
                new BadInputException("Cannot use the audit " + FileErrors.explain(file, failure), failure));
    }
}
