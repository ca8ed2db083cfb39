package admm.internal.cli.monitor;

import admm.internal.core.Words;
import admm.internal.monitor.RunProgress;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** The last line of a terminal, redrawn from a thread of its own. The log's lines erase it, and it comes back below them. */
public final class ProgressBar implements AutoCloseable {
    public static final String ERASE = "\r\033[K";

    /** A line that wrapped could not be erased, so the terminal is told to cut it. */
    private static final String NO_WRAP = "\033[?7l";

    private static final String WRAP = "\033[?7h";
    private static final long REDRAW_MILLIS = 200;
    private static final int WIDTH = 20;

    private final Supplier<RunProgress> progress;
    private final OutputStream terminal;
    private boolean closed;

    private ProgressBar(Supplier<RunProgress> progress, OutputStream terminal) {
        this.progress = progress;
        this.terminal = terminal;
    }

    public static ProgressBar start(Supplier<RunProgress> progress, OutputStream terminal) {
        ProgressBar bar = new ProgressBar(progress, terminal);
        Thread painter = new Thread(bar::paint, "admm-progress");
        painter.setDaemon(true);
        painter.start();
        return bar;
    }

    /** Java can only tell whether input and output are both a terminal, so Linux is asked about standard error itself. */
    @SuppressWarnings("SystemConsoleNull") // Java 22 to 24 have a console even in a pipe, and are left out.
    public static boolean standardErrorIsTerminal() {
        if (Objects.requireNonNullElse(System.getenv("TERM"), "dumb").equals("dumb")) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            int java = Runtime.version().feature();
            return (java < 22 || java > 24) && System.console() != null;
        }
    }

    static String line(RunProgress progress) {
        StringJoiner line = new StringJoiner("  ");
        progress.share().ifPresent(share -> {
            int full = (int) (share * WIDTH);
            line.add("█".repeat(full) + "░".repeat(WIDTH - full)).add((int) (100 * share) + "%");
        });
        line.add(progress.round() > 0 ? Words.format("round %,d", progress.round()) : progress.status());
        progress.secondsLeft()
                .ifPresent(
                        seconds -> line.add(duration(seconds) + (progress.endsAtLimit() ? " to max-rounds" : " left")));
        if (!progress.waitingFor().isEmpty()) {
            line.add((progress.round() == 0 && progress.status().equals("waiting") ? "for " : "waiting for ")
                    + Words.printable(String.join(", ", progress.waitingFor())));
        }
        return line.toString();
    }

    private static String duration(double seconds) {
        long whole = (long) Math.ceil(seconds);
        if (whole < 60) {
            return whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole % 3600 / 60 + " min";
    }

    private synchronized void paint() {
        try {
            while (!closed) {
                wait(REDRAW_MILLIS);
                RunProgress now = progress.get();
                write(closed || now.over() ? "" : ERASE + NO_WRAP + line(now) + WRAP);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            write(ERASE);
        }
        closed = true;
        notifyAll();
    }

    private void write(String text) {
        try {
            terminal.write(text.getBytes(StandardCharsets.UTF_8));
            terminal.flush();
        } catch (IOException gone) {
            closed = true;
        }
    }
}
