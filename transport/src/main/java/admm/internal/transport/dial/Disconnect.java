package admm.internal.transport.dial;

import admm.internal.core.Words;
import admm.internal.transport.dial.Frame.Goodbye;
import admm.internal.transport.tls.Handshakes;
import akka.stream.scaladsl.Framing;
import java.util.Locale;
import javax.net.ssl.SSLException;

/**
 * Why a connection ended.
 *
 * @param reason a clause in which "it" is the peer
 */
record Disconnect(Kind kind, String reason) {
    /** More than this of a peer's words is not logged. */
    private static final int MAX_CHARACTERS = 1_000;

    enum Kind {
        /** The line failed, or never stood. */
        LINE,
        /** A side ended it for a reason that may pass. */
        DROPPED,
        /** A side or the proxy will not have the other until something is changed. */
        REFUSED,
        /** The TLS handshake failed. */
        HANDSHAKE,
        /** The peer sent something other than frames. */
        FOREIGN
    }

    static final Disconnect HUNG_UP = new Disconnect(Kind.LINE, "it closed the connection");
    static final Disconnect UNREADABLE =
            new Disconnect(Kind.FOREIGN, "it sent something that admm does not understand");

    Disconnect {
        reason = Words.printable(reason.substring(0, Math.min(reason.length(), MAX_CHARACTERS)));
    }

    static Disconnect dropped(String reason) {
        return new Disconnect(Kind.DROPPED, reason);
    }

    static Disconnect refused(String reason) {
        return new Disconnect(Kind.REFUSED, reason);
    }

    static Disconnect of(Throwable failure) {
        String message = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SSLException) {
                return new Disconnect(Kind.HANDSHAKE, Handshakes.reason(cause));
            } else if (cause instanceof Framing.FramingException) {
                return UNREADABLE;
            } else if (cause instanceof ProxyTunnel.Refusal refusal) {
                return refusal.disconnect();
            }
            message = String.valueOf(cause.getMessage());
        }
        return new Disconnect(Kind.LINE, lineFault(message));
    }

    /** Akka's messages quote its own commands. */
    private static String lineFault(String message) {
        if (message.contains("Connect timeout")) {
            return "it does not answer";
        }
        String cause = message.replaceFirst("^The connection closed with error: ", "");
        return cause.startsWith("Tcp command") ? "the call failed" : cause.toLowerCase(Locale.ROOT);
    }

    Goodbye goodbye() {
        return new Goodbye(kind == Kind.REFUSED, reason);
    }
}
