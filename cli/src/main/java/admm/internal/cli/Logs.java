package admm.internal.cli;

import admm.internal.cli.monitor.JsonLines;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.Layout;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.Encoder;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** What {@link LogSetup} cannot know beforehand: where the run's log file is, and which style of line was asked for. */
final class Logs {
    static final String CONSOLE = "console";

    /** Goes to the log file alone, as its text is printed anyway. */
    static final String FILE_ONLY = "admm.printed";

    private static volatile @Nullable JsonLines json;

    private Logs() {}

    interface LogFile extends AutoCloseable {
        @Override
        void close();
    }

    static LogFile alsoTo(Path file) {
        LoggerContext context = context();
        String filePattern = context.getProperty("FILE_PATTERN");
        Layout<ILoggingEvent> layout =
                json != null ? json : filePattern == null ? LogSetup.fileLayout() : pattern(filePattern);
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context);
        appender.setName("file");
        appender.setFile(file.toString());
        appender.setEncoder(encoder(layout));
        appender.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
        return () -> {
            context.getLogger(Logger.ROOT_LOGGER_NAME).detachAppender(appender);
            appender.stop();
        };
    }

    /** Hands a listener the lines that the console would show. */
    static LogFile alsoTo(Consumer<ILoggingEvent> listener) {
        AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
            @Override
            protected void append(ILoggingEvent event) {
                if (event.getLevel().toInt() >= ch.qos.logback.classic.Level.INFO_INT) {
                    listener.accept(event);
                }
            }
        };
        appender.setContext(context());
        appender.start();
        context().getLogger("admm.run").addAppender(appender);
        return () -> context().getLogger("admm.run").detachAppender(appender);
    }

    /** Turns the console, and any log file opened from now on, to JSON lines. Returns how to undo it. */
    static Runnable asJson(JsonLines lines) {
        json = lines;
        Runnable restore = restyleConsole(before -> lines);
        return () -> {
            json = null;
            restore.run();
        };
    }

    /** Starts every line on the console with the given text. Returns how to undo it. */
    static Runnable prefixConsole(String prefix) {
        return restyleConsole(before -> new LayoutBase<>() {
            @Override
            public String doLayout(ILoggingEvent event) {
                return prefix + before.doLayout(event);
            }
        });
    }

    /** For a process that runs for months. */
    static void withTimes() {
        restyleConsole(before -> new LayoutBase<>() {
            @Override
            public String doLayout(ILoggingEvent event) {
                return event.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + before.doLayout(event);
            }
        });
    }

    /** Prints a command's last words on standard error, which must stay JSON if the log there is. */
    static void tell(PrintWriter err, Level level, String text) {
        JsonLines lines = json;
        err.println(lines == null ? text : lines.ofMessage(level, text));
    }

    /** A configuration of the user's own that has no such console is left alone. */
    private static Runnable restyleConsole(UnaryOperator<Layout<ILoggingEvent>> style) {
        if (context().getLogger("admm.run").getAppender(CONSOLE) instanceof OutputStreamAppender<ILoggingEvent> console
                && console.getEncoder() instanceof LayoutWrappingEncoder<ILoggingEvent> before) {
            console.setEncoder(encoder(style.apply(before.getLayout())));
            return () -> console.setEncoder(before);
        }
        return () -> {};
    }

    private static Layout<ILoggingEvent> pattern(String pattern) {
        PatternLayout layout = new PatternLayout();
        layout.setContext(context());
        layout.setPattern(pattern);
        layout.start();
        return layout;
    }

    private static Encoder<ILoggingEvent> encoder(Layout<ILoggingEvent> layout) {
        return encoder(context(), layout);
    }

    static Encoder<ILoggingEvent> encoder(LoggerContext context, Layout<ILoggingEvent> layout) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(context);
        encoder.setLayout(layout);
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.start();
        return encoder;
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
