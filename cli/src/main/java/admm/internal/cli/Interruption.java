package admm.internal.cli;

import java.time.Duration;

/** While it is open, Ctrl-C or SIGTERM runs an action and gives the command time to finish in order. */
final class Interruption implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);
    private static volatile boolean underway;

    private final Thread hook;

    private Interruption(Thread hook) {
        this.hook = hook;
    }

    static Interruption on(Runnable action) {
        Thread command = Thread.currentThread();
        Thread hook = new Thread(
                () -> {
                    underway = true;
                    action.run();
                    try {
                        command.join(LONGEST_WAIT.toMillis());
                    } catch (InterruptedException again) {
                        Thread.currentThread().interrupt();
                    }
                },
                "admm-interrupt");
        Runtime.getRuntime().addShutdownHook(hook);
        return new Interruption(hook);
    }

    static boolean isUnderway() {
        return underway;
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            underway = true;
        }
    }
}
