package admm.internal.cli.monitor;

import admm.internal.monitor.Dashboard;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How a run is to be watched. */
public final class MonitorFlags {
    public enum LogFormat {
        TEXT,
        JSON
    }

    @Option(
            names = "--dashboard",
            arity = "0..1",
            paramLabel = "[HOST:]PORT",
            fallbackValue = "" + Dashboard.DEFAULT_PORT,
            preprocessor = OnlyAnAddress.class,
            description = "Serves the live page, /metrics and /health. Default: 127.0.0.1:${FALLBACK-VALUE}.")
    public @Nullable String dashboard;

    @Option(
            names = "--log-format",
            paramLabel = "text|json",
            description = "json writes one object per line, on standard error and in run.log.")
    public LogFormat logFormat = LogFormat.TEXT;

    /** Keeps {@code --dashboard job.conf} from taking the job for its address. */
    public static final class OnlyAnAddress implements CommandLine.IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli passes a Stack.
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (" ".equals(info.get("separator"))
                    && !rest.isEmpty()
                    && !rest.peek().matches("([^-].*:)?\\d+")) {
                rest.push(String.valueOf(Dashboard.DEFAULT_PORT));
            }
            return false;
        }
    }
}
