package admm.internal.cli;

import admm.internal.cli.common.Caller;
import admm.internal.cli.common.Interruption;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.pipe.CostChannel;
import admm.internal.engine.pipe.PipeMessage;
import admm.internal.engine.records.Json;
import admm.internal.monitor.RunProgress;
import admm.internal.protocol.Ending;
import ch.qos.logback.classic.spi.ILoggingEvent;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.KeyValuePair;

/**
 * admm's side of the pipe protocol. It runs the program's own commands, one at a time, so that a client in another
 * language gets all that the command line has, with the same results. The calling thread only reads, and so can take a
 * cancellation or the answer of a cost while a command is running.
 */
final class PipeServer {
    /** Both would read this process's input. */
    private static final List<String> REFUSED = List.of(PipeCommand.NAME, WorkerCommand.NAME);

    /** How long a run whose client has gone may take to save a checkpoint. */
    private static final Duration LAST_WAIT = Duration.ofSeconds(3);

    /** Often enough for a bar that looks alive. */
    private static final Duration PROGRESS_EVERY = Duration.ofMillis(250);

    private final PrintWriter out;
    private LiveNode actors = Caller.SHELL.node();
    private volatile @Nullable Running running;

    PipeServer(PrintWriter out) {
        this.out = out;
    }

    /** Returns the exit code, once the input has closed, or a command was cancelled that cannot stop in order. */
    int serve(BufferedReader in) throws IOException, InterruptedException {
        send(PipeMessage.hello());
        try (Logs.LogFile unusedLog = Logs.alsoTo(this::forward)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                PipeMessage message = PipeMessage.parse(line).orElse(new PipeMessage("", Map.of()));
                switch (message.type()) {
                    case "command" -> start(message);
                    // One that comes after its run was cut off is of no use.
                    case "answer" -> Optional.ofNullable(running).ifPresent(command -> command.costs.deliver(message));
                    case "cancel" -> {
                        if (!cancel()) {
                            return Ending.Cause.INTERRUPTED.exitCode();
                        }
                    }
                    default -> refuse("A message is a JSON object on one line, of type command, answer or cancel.");
                }
            }
            Running last = running;
            if (last != null && cancel()) {
                last.costs.close("the client of the pipe has gone.");
                last.thread.join(LAST_WAIT.toMillis());
            }
            return 0;
        } finally {
            actors.close();
        }
    }

    private synchronized boolean cancel() {
        return running == null || Interruption.stop();
    }

    private synchronized void start(PipeMessage message) {
        if (!(message.fields().get("arguments") instanceof List<?> words
                && words.stream().allMatch(String.class::isInstance))) {
            refuse("A command has arguments, a list of strings.");
        } else if (!words.isEmpty() && REFUSED.contains((String) words.get(0))) {
            refuse("The command " + words.get(0) + " cannot run through the pipe.");
        } else if (running != null) {
            refuse("A command is running. Wait until it is done.");
        } else {
            // Akka shuts down after a fatal error, such as an earlier run's lack of memory.
            if (actors.whenStopped().isDone()) {
                actors = Caller.SHELL.node();
            }
            Running command = new Running(words.stream().map(String.class::cast).toArray(String[]::new), actors);
            running = command;
            command.thread.start();
        }
    }

    /** The table of rounds stays in the run's folder, as the progress tells how far a run is. */
    private void forward(ILoggingEvent event) {
        List<KeyValuePair> figures = Objects.requireNonNullElse(event.getKeyValuePairs(), List.of());
        if (figures.stream().noneMatch(pair -> pair.key.equals("primal_residual"))) {
            send(PipeMessage.of("log")
                    .put("level", event.getLevel().toString())
                    .put("message", event.getFormattedMessage()));
        }
    }

    private void refuse(String reason) {
        send(PipeMessage.of("refused").put("message", reason));
    }

    /** One call of println is atomic. */
    private void send(Json message) {
        out.println(message.toLine());
        out.flush();
    }

    /** One command, on a thread of its own. None of its calls and none of its progress follow its last message. */
    private final class Running implements Caller {
        final CostChannel costs = new CostChannel(this::sendUnlessDone);
        final Thread thread;
        private final LiveNode owner;
        private boolean isDone;

        Running(String[] arguments, LiveNode owner) {
            this.owner = owner;
            this.thread = new Thread(() -> execute(arguments), "admm-command");
            thread.setDaemon(true);
        }

        @Override
        public Optional<CostChannel> costs() {
            return Optional.of(costs);
        }

        @Override
        public LiveNode node() {
            return owner.forAnotherRun();
        }

        @Override
        public void watch(Supplier<RunProgress> progress) {
            CompletableFuture.delayedExecutor(PROGRESS_EVERY.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(() -> {
                        Json message = PipeMessage.of("progress");
                        progress.get().toJson().fields().forEach(message::put);
                        if (sendUnlessDone(message)) {
                            watch(progress);
                        }
                    });
        }

        private synchronized boolean sendUnlessDone(Json message) {
            if (!isDone) {
                send(message);
            }
            return !isDone;
        }

        private void execute(String[] arguments) {
            StringWriter printed = new StringWriter();
            StringWriter errors = new StringWriter();
            int exitCode = Ending.Cause.BUG.exitCode();
            try {
                exitCode = Admm.execute(arguments, new PrintWriter(printed), new PrintWriter(errors), this);
            } finally {
                finish(PipeMessage.of("done")
                        .put("exit_code", exitCode)
                        .put("out", printed.toString())
                        .put("err", errors.toString()));
            }
        }

        private void finish(Json last) {
            // A run that failed may leave other agents waiting for answers, on threads that the next run needs.
            costs.close("the command has ended.");
            synchronized (this) {
                isDone = true;
            }
            synchronized (PipeServer.this) {
                Interruption.stopWith(null);
                running = null;
            }
            send(last);
        }
    }
}
