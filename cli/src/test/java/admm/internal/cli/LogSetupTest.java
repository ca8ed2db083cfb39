package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.spi.FilterReply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogSetupTest {
    private static final Path EXAMPLE = Path.of("../config/logback.xml");

    @ParameterizedTest
    @ValueSource(strings = {"DEBUG", "INFO", "WARN", "ERROR"})
    void theExampleFileChangesNothingUntilItIsEdited(String level) throws Exception {
        LoggerContext code = new LoggerContext();
        new LogSetup().configure(code);
        LoggingEvent event = event(code, Level.valueOf(level));

        assertThat(observed(configuredBy(Files.readString(EXAMPLE)), event)).isEqualTo(observed(code, event));
    }

    @Test
    void whatAFileSaysAfterTheIncludeOverridesTheBuiltInSettings() throws Exception {
        LoggerContext loggers = configuredBy(Files.readString(EXAMPLE)
                .replace(
                        "</configuration>", "<logger name='admm' level='WARN'/><root level='ERROR'/></configuration>"));

        assertThat(observed(loggers, event(loggers, Level.WARN)))
                .containsExactly("System.err", FilterReply.NEUTRAL, "WARN      α = 1\n", Level.WARN, Level.ERROR);
    }

    @Test
    void aLineOfTheFileHasItsTimeLevelLoggerAndStackTrace() {
        assertThat(LogSetup.fileLayout().doLayout(event(new LoggerContext(), Level.INFO)))
                .startsWith("1970-01-01T00:00:00.000Z INFO  admm.run α = 1\njava.io.IOException: why");
    }

    private static LoggingEvent event(LoggerContext loggers, Level level) {
        LoggingEvent event = new LoggingEvent(
                "", loggers.getLogger("admm.run"), level, "α = {}", new IOException("why"), new Object[] {1});
        event.setInstant(Instant.EPOCH);
        return event;
    }

    private static LoggerContext configuredBy(String xml) throws JoranException {
        LoggerContext loggers = new LoggerContext();
        JoranConfigurator reader = new JoranConfigurator();
        reader.setContext(loggers);
        reader.doConfigure(new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)));
        return loggers;
    }

    private static List<Object> observed(LoggerContext loggers, ILoggingEvent event) {
        var console =
                (ConsoleAppender<ILoggingEvent>) loggers.getLogger("admm.run").getAppender(Logs.CONSOLE);
        return List.of(
                console.getTarget(),
                console.getFilterChainDecision(event),
                new String(console.getEncoder().encode(event), StandardCharsets.UTF_8),
                loggers.getLogger("admm.run").getEffectiveLevel(),
                loggers.getLogger("akka").getEffectiveLevel());
    }
}
