package admm.internal.engine.node;

import admm.internal.transport.actor.Gateway;
import admm.internal.transport.wire.Inbound;
import akka.actor.BootstrapSetup;
import akka.actor.PoisonPill;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Adapter;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Starts Akka from the settings under config/. A host program's own application.conf is not read. */
final class ActorSystems {
    private static final AtomicLong GATEWAYS = new AtomicLong();

    private ActorSystems() {}

    static ActorSystem<Inbound> start(boolean cluster, Config transportSettings) {
        ClassLoader loader = new LeanLoader(ActorSystems.class.getClassLoader(), cluster);
        Config settings = ConfigFactory.defaultOverrides(loader)
                .withFallback(transportSettings)
                .withFallback(ConfigFactory.parseResources(loader, "admm/akka.conf"))
                .withFallback(ConfigFactory.parseResources(loader, "reference.conf"))
                .resolve();
        return ActorSystem.apply(
                Gateway.create(),
                Gateway.SYSTEM_NAME,
                ActorSystemSetup.create(
                        BootstrapSetup.create(Optional.of(loader), Optional.of(settings), Optional.empty())),
                wire());
    }

    /** A gateway beside the guardian, for one run on a system that outlives it. */
    static ActorRef<Inbound> furtherGateway(ActorSystem<?> actors) {
        return actors.systemActorOf(Gateway.create(), "run-" + GATEWAYS.incrementAndGet(), wire());
    }

    /** With all its roles. */
    static void stop(ActorRef<Inbound> gateway) {
        Adapter.toClassic(gateway).tell(PoisonPill.getInstance(), akka.actor.ActorRef.noSender());
    }

    private static DispatcherSelector wire() {
        return DispatcherSelector.fromConfig("admm.wire-dispatcher");
    }
}
