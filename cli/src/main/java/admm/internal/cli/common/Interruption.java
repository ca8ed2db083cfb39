package admm.internal.cli.common;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What Ctrl-C and SIGTERM do. A command that has something to save gets time to finish in order; any other ends at once. */
public final class Interruption {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
    private static volatile @Nullable Runnable stopInOrder;

    private Interruption() {}

    /** For the thread of the command. Returns the shutdown hook. */
    public static Thread watch(Runnable endAtOnce) {
        Thread command = Thread.currentThread();
        Thread hook = new Thread(
                () -> {
                    if (stop()) {
                        await(command);
                    }
                    endAtOnce.run();
                },
                "admm-interrupt");
        Runtime.getRuntime().addShutdownHook(hook);
        return hook;
    }

    public static void stopWith(@Nullable Runnable action) {
        stopInOrder = action;
    }

    /** Asks the command to finish in order, as Ctrl-C would. False if it has no way to. */
    public static boolean stop() {
        Runnable action = stopInOrder;
        if (action != null) {
            action.run();
        }
        return action != null;
    }

    /** Ends the JVM with the command's own exit code, also while the hook waits for the command. */
    public static void exit(Thread hook, int exitCode) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            Runtime.getRuntime().halt(exitCode);
        }
        System.exit(exitCode);
    }

    private static void await(Thread command) {
        try {
            command.join(LONGEST_WAIT.toMillis());
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
    }
}
