package admm.internal.transport.dial;

import admm.internal.transport.Address;
import admm.internal.transport.actor.ActorSystems;
import akka.NotUsed;
import akka.actor.typed.ActorSystem;
import akka.io.TcpSO;
import akka.japi.Pair;
import akka.stream.KillSwitches;
import akka.stream.SharedKillSwitch;
import akka.stream.TLSClosing;
import akka.stream.TLSProtocol;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Framing;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.TLS;
import akka.stream.javadsl.Tcp;
import akka.util.ByteString;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Runs connections as Akka streams: TCP, perhaps a proxy's tunnel, TLS, and frames. It has an actor system of its own, so that
 * nothing that a job does can hold up a heartbeat.
 */
final class Sockets {
    /** TCP's own retries of a call grow ever rarer, so a new call finds the network's return sooner. */
    private static final Duration CONNECT_WAIT = Duration.ofSeconds(5);

    private static final int BACKLOG = 1_024;

    /** Lets TLS send an alert after it has stopped reading. */
    private static final boolean HALF_CLOSE = true;

    private final Identity identity;
    private final ActorSystem<Void> system = ActorSystems.startStreams();
    private final Tcp tcp = Tcp.get(system);

    Sockets(Identity identity) {
        this.identity = identity;
    }

    /** Runs the task between the streams' own steps, so it is late whenever they are. */
    void every(Duration delay, Runnable task) {
        system.scheduler()
                .scheduleWithFixedDelay(delay, delay, task, system.dispatchers().lookup(ActorSystems.wire()));
    }

    /** Returns the address that it has bound. */
    Address listen(Address bind, Function<Address, FramedConnection> accept) throws IOException {
        // Akka would log a stack trace, and hide the cause.
        try (ServerSocket probe = new ServerSocket()) {
            probe.setReuseAddress(true);
            probe.bind(new InetSocketAddress(bind.host(), bind.port()));
        }
        try {
            return addressOf(tcp.bind(
                            bind.host(),
                            bind.port(),
                            BACKLOG,
                            List.of(TcpSO.reuseAddress(true)),
                            HALF_CLOSE,
                            Optional.empty())
                    .to(Sink.foreach(call -> run(accept.apply(addressOf(call.remoteAddress())), call.flow())))
                    .run(system)
                    .toCompletableFuture()
                    .join()
                    .localAddress());
        } catch (CompletionException failure) {
            throw new IOException("the port was taken just now", failure);
        }
    }

    /** {@code socket} is the target's, or its proxy's. */
    void connect(InetSocketAddress socket, DialTarget target, FramedConnection connection) {
        Flow<ByteString, ByteString, NotUsed> line = tcp.outgoingConnection(
                        socket, Optional.empty(), List.of(), HALF_CLOSE, Optional.of(CONNECT_WAIT), Optional.empty())
                .mapMaterializedValue(connected -> NotUsed.getInstance());
        run(connection, target.proxy().isPresent() ? ProxyTunnel.to(target).join(line) : line);
    }

    void close() {
        system.terminate();
    }

    private void run(FramedConnection connection, Flow<ByteString, ByteString, NotUsed> line) {
        SharedKillSwitch cut = KillSwitches.shared("connection");
        Flow<ByteString, ByteString, NotUsed> socket =
                Flow.of(ByteString.class).via(cut.flow()).via(line).via(cut.flow());
        CompletionStage<Void> unusedRead = writes(connection)
                .via(
                        identity.hasCertificate()
                                ? secured(connection, socket)
                                : socket.map(bytes -> heard(connection, null, bytes)))
                .via(Framing.lengthField(Frames.LENGTH_BYTES, 0, Frames.MAX_BYTES, ByteOrder.BIG_ENDIAN))
                .runWith(Sink.foreachAsync(1, frame -> connection.receive(frame.toArray())), system)
                .handle((done, failure) -> failure == null ? Disconnect.HUNG_UP : Disconnect.of(failure))
                .thenAccept(why -> {
                    // After a failed handshake, TLS has an alert to send.
                    if (why.kind() == Disconnect.Kind.HANDSHAKE) {
                        connection.lose(why);
                    } else {
                        connection.cut(why);
                    }
                });
        CompletableFuture<Void> unusedCut =
                connection.released.thenRun(() -> cut.abort(new IOException("the connection is cut")));
    }

    /**
     * Under TLS a caller waits for the other side's first heartbeat. Akka holds back data that arrives together with the end of
     * a TLS 1.3 handshake until more comes, and nothing would come after a greeting.
     */
    private Source<ByteString, ?> writes(FramedConnection connection) {
        Source<ByteString, NotUsed> queued = Source.unfoldAsync(connection.queue, Sockets::nextWrite);
        return identity.hasCertificate() && connection.isDialed()
                ? Source.completionStageSource(connection.firstHeard.thenApply(heard -> queued))
                : queued;
    }

    private static CompletionStage<Optional<Pair<SendQueue, ByteString>>> nextWrite(SendQueue queue) {
        return queue.next().thenApply(next -> next.map(bytes -> Pair.create(queue, ByteString.fromArrayUnsafe(bytes))));
    }

    private Flow<ByteString, ByteString, NotUsed> secured(
            FramedConnection connection, Flow<ByteString, ByteString, NotUsed> socket) {
        SSLEngine engine = identity.engine(connection.isDialed() ? Optional.of(connection.peer()) : Optional.empty());
        Flow<ByteString, ByteString, NotUsed> alerting = Flow.of(ByteString.class)
                .concatLazy(Source.lazySingle(() -> pendingAlert(engine)))
                .filter(ByteString::nonEmpty)
                .via(socket);
        return Flow.of(ByteString.class)
                .<TLSProtocol.SslTlsOutbound>map(TLSProtocol.SendBytes::new)
                .via(TLS.create(() -> engine, TLSClosing.eagerClose()).join(alerting))
                .collectType(TLSProtocol.SessionBytes.class)
                .map(read ->
                        heard(connection, (X509Certificate) read.session().getPeerCertificates()[0], read.bytes()));
    }

    /** Akka ends a failed handshake without the engine's alert, and the peer would take a refusal for a fault of the line. */
    private static ByteString pendingAlert(SSLEngine engine) {
        ByteBuffer alert = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
        try {
            engine.wrap(ByteBuffer.allocate(0), alert);
        } catch (SSLException none) {
            return ByteString.emptyByteString();
        }
        return ByteString.fromByteBuffer(alert.flip());
    }

    private static ByteString heard(FramedConnection connection, @Nullable X509Certificate holder, ByteString bytes) {
        connection.hear(holder);
        return bytes;
    }

    private static Address addressOf(InetSocketAddress socket) {
        String host = socket.getAddress().getHostAddress();
        return new Address(host.contains(":") ? "[" + host + "]" : host, socket.getPort());
    }
}
