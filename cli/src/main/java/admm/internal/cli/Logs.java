package admm.internal.cli;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What config/logback.xml cannot know beforehand: where the run's log file is. */
final class Logs {
    private static final String CONSOLE = "console";

    /** Goes to the log file alone, as its text is printed anyway. */
    static final String FILE_ONLY = "admm.printed";

    private Logs() {}

    interface LogFile extends AutoCloseable {
        @Override
        void close();
    }

    static LogFile alsoTo(Path file) {
        LoggerContext context = context();
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern(Objects.requireNonNullElse(context.getProperty("FILE_PATTERN"), "%msg%n"));
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.start();
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context);
        appender.setName("file");
        appender.setFile(file.toString());
        appender.setEncoder(encoder);
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        return () -> {
            context.getLogger(Logger.ROOT_LOGGER_NAME).detachAppender(appender);
            appender.stop();
        };
    }

    static void silenceConsole() {
        context().getLogger("admm.run").detachAppender(CONSOLE);
    }

    /** slf4j hands out a stand-in while another thread is still setting Logback up. */
    @SuppressWarnings("LockOnNonEnclosingClassLiteral") // It is the lock that slf4j holds meanwhile.
    private static LoggerContext context() {
        synchronized (LoggerFactory.class) {
            return (LoggerContext) LoggerFactory.getILoggerFactory();
        }
    }
}
