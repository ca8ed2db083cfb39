package admm.internal.transport.artery;

import akka.actor.ActorRef;
import akka.actor.ActorRefWithCell;
import akka.actor.Address;
import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.InternalClusterAction;
import akka.io.Tcp;
import akka.io.TcpMessage;
import akka.remote.RemoteActorRefProvider;
import akka.remote.artery.ArteryTransport;
import java.util.Optional;
import java.util.stream.Stream;
import scala.jdk.javaapi.CollectionConverters;
import scala.jdk.javaapi.OptionConverters;

/** All that is needed of Akka 2.6.21 beyond its public API. NetworkFaultsCheck or ArteryTest fails if one of these stops working. */
final class AkkaInternals {
    private final ExtendedActorSystem system;

    AkkaInternals(ActorSystem<?> system) {
        this.system = (ExtendedActorSystem) system.classicSystem();
    }

    /** Resets the connections that this system has opened to an address. Artery opens new ones, as after any reset. */
    void abortConnections(Address peer) {
        childrenOf(Tcp.get(system).manager())
                .flatMap(AkkaInternals::childrenOf)
                .flatMap(AkkaInternals::childrenOf)
                .filter(connection -> calls(connection, peer))
                .forEach(connection -> connection.tell(TcpMessage.abort(), ActorRef.noSender()));
    }

    /** The id of the last system at that address whose handshake has arrived, whether or not the answer got there. */
    Optional<Long> lastCaller(Address peer) {
        ArteryTransport transport = (ArteryTransport) ((RemoteActorRefProvider) system.provider()).transport();
        // To ask for an association that is not there would call the peer.
        return transport.remoteAddresses().contains(peer)
                ? OptionConverters.toJava(
                                transport.association(peer).associationState().uniqueRemoteAddress())
                        .map(caller -> caller.uid())
                : Optional.empty();
    }

    /** Gossip goes to a member at random, and might not get to the one that matters before this system ends. */
    void gossipTo(Address peer) {
        Cluster.get(system).clusterCore().tell(new InternalClusterAction.SendGossipTo(peer), ActorRef.noSender());
    }

    private static Stream<ActorRef> childrenOf(ActorRef parent) {
        return parent instanceof ActorRefWithCell withCell
                ? CollectionConverters.asJavaCollection(withCell.children()).stream()
                : Stream.empty();
    }

    /** The actor of an outgoing connection has the command that opened it among its arguments. */
    private static boolean calls(ActorRef connection, Address peer) {
        return connection instanceof ActorRefWithCell withCell
                && CollectionConverters.asJava(withCell.underlying().props().args()).stream()
                        .anyMatch(argument -> argument instanceof Tcp.Connect connect
                                && peer.getHost()
                                        .equals(Optional.of(
                                                connect.remoteAddress().getHostString()))
                                && peer.getPort()
                                        .equals(Optional.of(
                                                connect.remoteAddress().getPort())));
    }
}
