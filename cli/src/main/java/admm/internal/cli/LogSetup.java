package admm.internal.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.filter.ThresholdFilter;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.Context;
import ch.qos.logback.core.Layout;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;

/** The log's built-in settings. They are code, as Logback loads hundreds of classes to read XML and patterns. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        applyTo(loggers);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static void applyTo(LoggerContext loggers) {
        ThresholdFilter threshold = new ThresholdFilter();
        threshold.setLevel("INFO");
        threshold.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(loggers);
        console.setName(Logs.CONSOLE);
        console.setTarget("System.err");
        console.addFilter(threshold);
        console.setEncoder(Logs.encoder(
                loggers,
                layout(event -> (event.getLevel().equals(Level.INFO) ? "" : level(event, 10))
                        + event.getFormattedMessage() + "\n")));
        console.start();
        // The terminal gets the run's own log alone, and nothing of Akka's.
        loggers.getLogger("admm.run").addAppender(console);
        loggers.getLogger("admm").setLevel(Level.DEBUG);
        loggers.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
    }

    /** Applies the built-in settings where a user's file includes admm/logging.xml. XML can name only a listener. */
    public static final class Included extends ContextAwareBase implements LoggerContextListener {
        @Override
        public void setContext(Context loggers) {
            super.setContext(loggers);
            applyTo((LoggerContext) loggers);
        }

        @Override
        public boolean isResetResistant() {
            return false;
        }

        @Override
        public void onStart(LoggerContext loggers) {}

        @Override
        public void onReset(LoggerContext loggers) {}

        @Override
        public void onStop(LoggerContext loggers) {}

        @Override
        public void onLevelChange(Logger logger, Level level) {}
    }

    static Layout<ILoggingEvent> fileLayout() {
        return layout(event -> TIME.format(event.getInstant()) + " " + level(event, 6) + event.getLoggerName() + " "
                + event.getFormattedMessage() + "\n" + ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }

    private static String level(ILoggingEvent event, int width) {
        String name = event.getLevel().toString();
        return name + " ".repeat(width - name.length());
    }

    private static Layout<ILoggingEvent> layout(Function<ILoggingEvent, String> line) {
        return new LayoutBase<>() {
            @Override
            public String doLayout(ILoggingEvent event) {
                return line.apply(event);
            }
        };
    }
}
