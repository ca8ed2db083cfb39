package admm.internal.hub.queue;

import admm.internal.core.Words;
import admm.internal.hub.message.LogLine;
import admm.internal.hub.service.FileParts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.spi.DefaultLoggingEventBuilder;
import org.slf4j.spi.LoggingEventBuilder;

/** One job's run.log, among many in a process. Its analyst follows it from the file, and so misses nothing while away. */
final class JobLog extends LegacyAbstractLogger {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final String STREAMED = "admm.run";
    private static final String PRINTED = "admm.printed";
    private static final Pattern LINE =
            Pattern.compile("\\S+ (INFO|WARN|ERROR) +" + Pattern.quote(STREAMED) + " (.*)", Pattern.DOTALL);

    private final Path file;
    private final Runnable onGrowth;

    /** Lines from the file, and the offset after them. */
    record Part(List<LogLine> lines, long next, boolean last) {}

    JobLog(Path file, Runnable onGrowth) {
        this.file = file;
        this.onGrowth = onGrowth;
        this.name = STREAMED;
    }

    /** For what the analyst gets with the job's end, and so not as a line of the log. */
    void keep(String text) {
        append(Level.INFO, PRINTED, text);
    }

    static Part read(Path file, long offset) throws IOException {
        byte[] bytes = Files.exists(file) ? FileParts.read(file, offset) : new byte[0];
        boolean last = bytes.length < FileParts.BYTES;
        int end = bytes.length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        List<LogLine> lines = new String(bytes, 0, end, StandardCharsets.UTF_8)
                .lines()
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .map(line -> new LogLine(Level.valueOf(line.group(1)), line.group(2)))
                .toList();
        return new Part(lines, offset + (end == 0 && !last ? bytes.length : end), last);
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        append(level, STREAMED, MessageFormatter.basicArrayFormat(pattern, arguments));
    }

    private synchronized void append(Level level, String logger, String text) {
        String start = Words.format("%s %-5s %s ", TIME.format(Instant.now()), level, logger);
        try {
            Files.writeString(
                    file,
                    text.lines().map(line -> start + line + "\n").collect(Collectors.joining()),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException unwritable) {
            LoggerFactory.getLogger(JobLog.class).debug("A line of {} is lost", file, unwritable);
        }
        onGrowth.run();
    }

    /** Leaves out the keys and values, which are for a log in JSON, and which slf4j would put before the text. */
    @Override
    public LoggingEventBuilder makeLoggingEventBuilder(Level level) {
        return new DefaultLoggingEventBuilder(this, level) {
            @Override
            public LoggingEventBuilder addKeyValue(String key, @Nullable Object value) {
                return this;
            }
        };
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return true;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }
}
