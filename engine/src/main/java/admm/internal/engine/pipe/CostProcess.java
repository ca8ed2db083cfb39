package admm.internal.engine.pipe;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** A child process that holds costs. It must end when its input closes, so it outlives not even a JVM that is killed. */
public final class CostProcess implements AutoCloseable {
    /** Enough for an interpreter to shut down in order. */
    private static final Duration EXIT_WAIT = Duration.ofSeconds(2);

    /** Longer than most programs take to load their libraries. */
    private static final Duration USUAL_START = Duration.ofSeconds(15);

    private final String title;
    private final Process process;
    private final PrintWriter input;
    private final CostChannel channel;
    private volatile boolean hasSpoken;

    /** Starts a command line of the shell. */
    public CostProcess(String command) {
        this.title = "the process " + Names.quote(command);
        try {
            // Ctrl-C reaches the child too, which must go on answering until the run has saved its checkpoint.
            this.process = new ProcessBuilder("sh", "-c", "trap '' INT; " + command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException failure) {
            throw new BadInputException("Cannot start " + title + ": " + failure.getMessage(), failure);
        }
        this.input = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
        this.channel = new CostChannel(message -> input.println(message.toLine()));
        input.println(PipeMessage.hello().toLine());
        Thread reader = new Thread(() -> channel.close(readAnswers()), "admm-cost-process");
        reader.setDaemon(true);
        reader.start();
        CompletableFuture.delayedExecutor(USUAL_START.toMillis(), TimeUnit.MILLISECONDS)
                .execute(this::warnIfSilent);
    }

    public CostChannel channel() {
        return channel;
    }

    /** Returns why there will be no more. */
    private String readAnswers() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                hasSpoken = true;
                if (!PipeMessage.parse(line)
                        .filter(message -> message.type().equals("answer"))
                        .map(channel::deliver)
                        .orElse(false)) {
                    // The line may hold the agent's numbers, and the run's ending reaches other nodes.
                    LoggerFactory.getLogger("admm.run").warn("A cost process wrote {}", Names.quote(line));
                    return title + " wrote a line that answers no call. It must print all else to standard error.";
                }
            }
            return title + (hasEnded() ? " ended with exit code " + process.exitValue() + "." : " closed its output.");
        } catch (IOException broken) {
            return "the pipe to " + title + " broke: " + broken.getMessage();
        }
    }

    private void warnIfSilent() {
        if (!hasSpoken && process.isAlive()) {
            LoggerFactory.getLogger("admm.run")
                    .warn("Waiting for the first answer of {}. It must flush its output after each line.", title);
        }
    }

    private boolean hasEnded() {
        try {
            return process.waitFor(EXIT_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    @Override
    public void close() {
        channel.close("the command has ended.");
        List<ProcessHandle> descendants = process.descendants().toList();
        // On another thread, since a call that is being written to a child that does not read holds the stream.
        CompletableFuture<Void> unused = CompletableFuture.runAsync(input::close);
        if (!hasEnded()) {
            process.toHandle().destroyForcibly();
        }
        descendants.forEach(ProcessHandle::destroyForcibly);
    }
}
