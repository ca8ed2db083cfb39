package admm.bench;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;

/** The least that an Akka Typed program does: it starts a guardian, which stops. */
public final class EmptyAkka {
    private EmptyAkka() {}

    public static void main(String[] arguments) {
        ActorSystem.<Void>create(Behaviors.setup(context -> Behaviors.stopped()), "empty")
                .getWhenTerminated()
                .toCompletableFuture()
                .join();
    }
}
