package admm.internal.transport.dial;

import akka.NotUsed;
import akka.stream.javadsl.BidiFlow;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks an HTTP proxy for a tunnel (RFC 9110, section 9.3.6), and then passes bytes through. It serves one call. */
final class ProxyTunnel {
    private static final ByteString END_OF_HEADER = ByteString.fromString("\r\n\r\n");
    private static final int MAX_HEADER_BYTES = 16 << 10;
    private static final Pattern STATUS_LINE = Pattern.compile("HTTP/1\\.\\d (\\d{3})[^\\r\\n]*");
    private static final String LOGIN_REQUIRED = "407";

    /** The proxy has opened no tunnel. */
    static final class Refusal extends IOException {
        private final transient Disconnect disconnect;

        Refusal(Disconnect disconnect) {
            super(disconnect.reason());
            this.disconnect = disconnect;
        }

        Disconnect disconnect() {
            return disconnect;
        }
    }

    private final DialTarget target;
    private final CompletableFuture<ByteString> opened = new CompletableFuture<>();
    private ByteString answer = ByteString.emptyByteString();

    private ProxyTunnel(DialTarget target) {
        this.target = target;
    }

    /** Nothing follows the request until the proxy has agreed. */
    static BidiFlow<ByteString, ByteString, ByteString, ByteString, NotUsed> to(DialTarget target) {
        ProxyTunnel tunnel = new ProxyTunnel(target);
        return BidiFlow.fromFlows(
                Flow.of(ByteString.class)
                        .prepend(Source.single(tunnel.request()).concat(Source.completionStage(tunnel.opened)))
                        .filter(ByteString::nonEmpty),
                Flow.of(ByteString.class).map(tunnel::afterAnswer).filter(ByteString::nonEmpty));
    }

    private ByteString request() {
        String login = target.proxyLogin()
                .map(secret -> "Proxy-Authorization: Basic "
                        + Base64.getEncoder().encodeToString(secret.getBytes(StandardCharsets.UTF_8)) + "\r\n")
                .orElse("");
        return ByteString.fromString(
                "CONNECT %1$s HTTP/1.1\r\nHost: %1$s\r\n%2$s\r\n".formatted(target.address(), login));
    }

    private ByteString afterAnswer(ByteString bytes) throws Refusal {
        if (opened.isDone()) {
            return bytes;
        }
        answer = answer.concat(bytes);
        String text = answer.decodeString(StandardCharsets.ISO_8859_1);
        int end = text.indexOf(END_OF_HEADER.utf8String());
        if (end < 0 && answer.size() <= MAX_HEADER_BYTES) {
            return ByteString.emptyByteString();
        }
        Matcher status = STATUS_LINE.matcher(text);
        if (end < 0 || !status.lookingAt()) {
            throw new Refusal(Disconnect.refused("the proxy does not answer in HTTP"));
        }
        if (!status.group(1).startsWith("2")) {
            throw new Refusal(explain(status.group(1), "the proxy answered '" + status.group() + "'"));
        }
        opened.complete(ByteString.emptyByteString());
        return answer.drop(end + END_OF_HEADER.size());
    }

    /** A code from 500 on means that the proxy could not reach the address. */
    private Disconnect explain(String code, String words) {
        if (code.equals(LOGIN_REQUIRED)) {
            return Disconnect.refused(
                    words + ". Set " + DialTarget.LOGIN_VARIABLE + " to a user:password that it accepts");
        }
        return code.startsWith("5")
                ? new Disconnect(Disconnect.Kind.LINE, words)
                : Disconnect.refused(words + ". Ask its operator to allow CONNECT to " + target.address());
    }
}
