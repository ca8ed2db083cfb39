package admm.internal.cli;

import admm.internal.cli.monitor.JsonLines;
import admm.internal.cli.monitor.MonitorFlags;
import admm.internal.cli.monitor.ProgressBar;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.monitor.Dashboard;
import admm.internal.monitor.Monitor;
import admm.internal.monitor.RunIdentity;
import admm.internal.monitor.RunProgress;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Finished;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Sets up what watches a run, as its flags ask: the report always, and a dashboard, a progress bar or JSON logs. */
final class Monitoring implements Consumer<RunEvent>, AutoCloseable {
    private final Monitor monitor;
    private final @Nullable Dashboard dashboard;
    private final @Nullable ProgressBar bar;
    private final Runnable restoreLogs;

    /** Comes before the run folder, so that a busy port leaves none behind. */
    Monitoring(Job job, Deployment deployment, MonitorFlags flags) {
        NodeSpec own = deployment.own();
        monitor = new Monitor(new RunIdentity(job, own.name(), own.coordinator()));
        dashboard = flags.dashboard == null ? null : Dashboard.open(flags.dashboard, monitor);
        if (flags.logFormat == MonitorFlags.LogFormat.JSON) {
            restoreLogs = Logs.asJson(new JsonLines(own.name(), own.coordinator() ? monitor::round : null));
            bar = null;
        } else if (ProgressBar.standardErrorIsTerminal()) {
            restoreLogs = Logs.prefixConsole(ProgressBar.ERASE);
            bar = ProgressBar.start(monitor::progress, System.err);
        } else {
            restoreLogs = () -> {};
            bar = null;
        }
    }

    RunProgress progress() {
        return monitor.progress();
    }

    void begin(RunFolder folder) {
        monitor.begin(folder);
        if (dashboard != null) {
            LoggerFactory.getLogger("admm.run").info("Dashboard {}", dashboard.url());
        }
    }

    @Override
    public void accept(RunEvent event) {
        monitor.accept(event);
    }

    /** Clears the terminal for the summary, and writes the report. */
    void end(Finished finished, Optional<Json> result) {
        if (bar != null) {
            bar.close();
        }
        monitor.end(finished, result);
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
        if (dashboard != null) {
            dashboard.close();
        }
        restoreLogs.run();
    }
}
