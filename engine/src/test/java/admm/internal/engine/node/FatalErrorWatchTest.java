package admm.internal.engine.node;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.Ending;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class FatalErrorWatchTest {
    @Test
    void aShutdownThatNeverFinishesStillEndsTheRun() {
        CompletableFuture<Ending> run = new CompletableFuture<>();
        CompletableFuture<Void> stuck = new CompletableFuture<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        ActorSystem<String> actors = ActorSystem.create(
                Behaviors.setup(context -> {
                    stuck.complete(null);
                    release.join();
                    return Behaviors.empty();
                }),
                "stuck",
                ConfigFactory.parseResources("admm/akka.conf").withFallback(ConfigFactory.load()));
        try {
            stuck.join();
            FatalErrorWatch.start(actors, run, run::complete);
            actors.terminate();
            assertThat(run.orTimeout(2, TimeUnit.MINUTES).join().message()).contains("fatal error", "-Xmx");
            assertThat(actors.getWhenTerminated()).isNotDone();
        } finally {
            release.complete(null);
        }
    }
}
