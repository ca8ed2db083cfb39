package admm.internal.engine.node;

import admm.internal.transport.actor.Gateway;
import admm.internal.transport.wire.Inbound;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Optional;

/** Starts Akka from the settings under config/. A host program's own application.conf is not read. */
final class ActorSystems {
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
                DispatcherSelector.fromConfig("admm.wire-dispatcher"));
    }
}
