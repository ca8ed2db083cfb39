package admm.internal.engine.node;

import admm.internal.protocol.Ending;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Ends a run whose actor system has given up. After a fatal error Akka begins to shut down, but without memory or its
 * scheduler it may never finish, nor deliver another message. So this looks from a thread of its own. It also
 * ends a run that does little but collect garbage.
 */
final class FatalErrorWatch {
    private static final Duration PERIOD = Duration.ofMillis(500);
    private static final Ending ENDING = new Ending(
            Ending.Cause.BUG,
            "Akka has stopped on a fatal error. If memory ran out, give Java more, as in JAVA_OPTS=-Xmx8g.");

    /** Let go at the end, so that there is room to report it. */
    @SuppressWarnings("UnusedVariable")
    private byte @Nullable [] reserve;

    private FatalErrorWatch() {}

    static void start(ActorSystem<?> actors, Future<?> run, Consumer<Ending> abort) {
        Thread thread = new Thread(
                () -> new FatalErrorWatch().watch((ExtendedActorSystem) actors.classicSystem(), run, abort),
                "admm-watch");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch(ExtendedActorSystem actors, Future<?> run, Consumer<Ending> abort) {
        Ending ending = ENDING;
        try {
            reserve = new byte[2 << 20];
            HeapExhaustion exhaustion = new HeapExhaustion(HeapExhaustion.Totals::ofThisJvm);
            long start = System.nanoTime();
            do {
                LockSupport.parkNanos(PERIOD.toNanos());
                if (exhaustion.isReached(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start))) {
                    ending = Ending.of("The run", new OutOfMemoryError());
                    return;
                }
            } while (!run.isDone()
                    && !actors.isTerminating()
                    && !actors.whenTerminated().isCompleted());
        } finally {
            reserve = null;
            if (!run.isDone()) {
                abort.accept(ending);
            }
        }
    }
}
