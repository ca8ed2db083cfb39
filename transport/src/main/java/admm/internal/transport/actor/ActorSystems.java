package admm.internal.transport.actor;

import akka.actor.BootstrapSetup;
import akka.actor.PoisonPill;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.setup.Setup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Starts Akka from the settings under config/. A host program's own application.conf is not read. */
public final class ActorSystems {
    public static final String NAME = "admm";

    private static final AtomicLong GATEWAYS = new AtomicLong();

    private ActorSystems() {}

    /** The system of a node's gateway and roles, which no other process can address. */
    public static ActorSystem<Input> startLocal() {
        return start(Gateway.create(), LeanLoader.Use.ACTORS, ConfigFactory.empty());
    }

    /** A gateway beside the guardian, for one run on a system that outlives it. */
    public static ActorRef<Input> furtherGateway(ActorSystem<?> actors) {
        return actors.systemActorOf(Gateway.create(), "run-" + GATEWAYS.incrementAndGet(), wire());
    }

    /** With all its roles. */
    public static void stop(ActorRef<Input> gateway) {
        Adapter.toClassic(gateway).tell(PoisonPill.getInstance(), akka.actor.ActorRef.noSender());
    }

    /** A system that is a member of the cluster. */
    public static <T> ActorSystem<T> startMember(Behavior<T> guardian, Config clusterSettings, Setup... setups) {
        return start(guardian, LeanLoader.Use.CLUSTER, clusterSettings, setups);
    }

    /** A system that only runs streams. */
    public static ActorSystem<Void> startStreams() {
        return start(
                Behaviors.empty(),
                LeanLoader.Use.STREAMS,
                ConfigFactory.parseResources(ActorSystems.class.getClassLoader(), "admm/akka-dial.conf"));
    }

    private static <T> ActorSystem<T> start(Behavior<T> guardian, LeanLoader.Use use, Config more, Setup... setups) {
        ClassLoader loader = new LeanLoader(ActorSystems.class.getClassLoader(), use);
        Config settings = ConfigFactory.defaultOverrides(loader)
                .withFallback(more)
                .withFallback(ConfigFactory.parseResources(loader, "admm/akka.conf"))
                .withFallback(ConfigFactory.parseResources(loader, "reference.conf"))
                .resolve();
        return ActorSystem.apply(
                guardian,
                NAME,
                ActorSystemSetup.create(setups)
                        .withSetup(BootstrapSetup.create(Optional.of(loader), Optional.of(settings), Optional.empty())),
                wire());
    }

    /** The dispatcher with the one thread of the network. */
    public static DispatcherSelector wire() {
        return DispatcherSelector.fromConfig("admm.wire-dispatcher");
    }
}
