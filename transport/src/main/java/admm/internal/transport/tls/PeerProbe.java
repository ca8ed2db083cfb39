package admm.internal.transport.tls;

import admm.internal.transport.Address;
import admm.internal.transport.NodeAddress;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** What came of calling a peer as a node would. Nothing is sent but the handshake. */
public record PeerProbe(NodeAddress peer, State state, String detail) {
    private static final int PATIENCE_MILLIS = 10_000;
    /** In TLS 1.3 a caller hears of its refusal only after its own side of the handshake has ended. */
    private static final int REFUSAL_WAIT_MILLIS = 2_000;

    public enum State {
        ANSWERS,
        SILENT,
        REFUSED
    }

    /** Calls in plain TCP if there is no context. */
    public static PeerProbe of(NodeAddress peer, @Nullable SSLContext tls) {
        Address address = peer.address();
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(address.host(), address.port()), PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            return tls == null
                    ? new PeerProbe(peer, State.ANSWERS, "answers in plain TCP")
                    : shakeHands(peer, socket, tls);
        } catch (UnknownHostException unknown) {
            return new PeerProbe(peer, State.SILENT, "does not answer: its host name is unknown here");
        } catch (IOException failure) {
            return new PeerProbe(peer, State.SILENT, "does not answer: " + failure.getMessage());
        }
    }

    private static PeerProbe shakeHands(NodeAddress peer, Socket socket, SSLContext tls) throws SocketTimeoutException {
        try (SSLSocket secure = (SSLSocket) tls.getSocketFactory()
                .createSocket(socket, peer.address().host(), peer.address().port(), true)) {
            secure.setSSLParameters(Credentials.parameters(true));
            secure.startHandshake();
            return staysOpen(secure)
                    ? new PeerProbe(peer, State.ANSWERS, "answers over TLS")
                    : new PeerProbe(peer, State.REFUSED, "fails the handshake: it refused this node's certificate");
        } catch (SocketTimeoutException slow) {
            throw slow;
        } catch (IOException failure) {
            return new PeerProbe(peer, State.REFUSED, "fails the handshake: " + Handshakes.reason(failure));
        }
    }

    private static boolean staysOpen(SSLSocket socket) {
        try {
            socket.setSoTimeout(REFUSAL_WAIT_MILLIS);
            return socket.getInputStream().read() >= 0;
        } catch (IOException ended) {
            return ended instanceof SocketTimeoutException;
        }
    }
}
