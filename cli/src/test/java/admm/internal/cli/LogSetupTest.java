package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.joran.spi.JoranException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogSetupTest {
    @ParameterizedTest
    @ValueSource(strings = {"DEBUG", "INFO", "WARN", "ERROR"})
    void logsAsTheXmlFileSays(String level) throws JoranException {
        LoggerContext xml = new LoggerContext();
        JoranConfigurator reader = new JoranConfigurator();
        reader.setContext(xml);
        reader.doConfigure("../config/logback.xml");
        LoggerContext code = new LoggerContext();
        new LogSetup().configure(code);
        PatternLayout file = new PatternLayout();
        file.setContext(xml);
        file.setPattern(xml.getProperty("FILE_PATTERN"));
        file.start();
        LoggingEvent event = new LoggingEvent(
                "", code.getLogger("admm.run"), Level.valueOf(level), "α = {}", new IOException("why"), new Object[] {1
                });

        assertThat(LogSetup.fileLayout().doLayout(event)).isEqualTo(file.doLayout(event));
        assertThat(observed(code, event)).isEqualTo(observed(xml, event));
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
