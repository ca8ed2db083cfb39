package admm.internal.monitor;

import admm.internal.core.BadInputException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** The HTTP server of a dashboard. It only reads, and on threads of its own. */
public final class PageServer implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("(?:(\\[[^]]+]|[^:]+):)?(\\d{1,5})");
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?");
    private static final int LAST_PORT = 65_535;
    static final int MAX_THREADS = 32;
    private static final String PATIENCE_SECONDS = "20";

    public record Answer(int code, String type, String body) {
        public static final String HTML = "text/html; charset=utf-8";
        public static final String JSON = "application/json";
        public static final String TEXT = "text/plain; charset=utf-8";
    }

    private final HttpServer server;
    private final String host;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MAX_THREADS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "admm-dashboard");
                thread.setDaemon(true);
                return thread;
            });

    private PageServer(HttpServer server, String host) {
        this.server = server;
        this.host = host;
    }

    /** {@code address} is [HOST:]PORT. The host is loopback unless it is named, and port 0 takes any free one. */
    public static PageServer open(String address) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
            throw new BadInputException("--dashboard is '" + address + "', but must be a port from 0 to " + LAST_PORT
                    + ", or HOST:PORT as in --dashboard=0.0.0.0:" + Dashboard.DEFAULT_PORT + ".");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
        InetSocketAddress socket = new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
        // The JDK's server has no other way to be told to drop a client that stalls.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", PATIENCE_SECONDS);
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", PATIENCE_SECONDS);
        try {
            return new PageServer(HttpServer.create(socket, 0), host);
        } catch (IOException refused) {
            throw new BadInputException(
                    "The dashboard cannot listen on " + host + ":" + socket.getPort() + ": " + refused.getMessage()
                            + ".\nName another address with --dashboard=[HOST:]PORT. Port 0 takes any free one.",
                    refused);
        }
    }

    public void start(HttpHandler handler) {
        server.setExecutor(threads);
        server.createContext("/", handler);
        server.start();
    }

    public String url() {
        return "http://" + host + ":" + server.getAddress().getPort() + "/";
    }

    /** {@code pages} answers for a path, once the request is known to be in order. */
    public void respond(HttpExchange exchange, Function<String, Answer> pages) throws IOException {
        try (exchange) {
            Answer answer;
            try {
                answer = answer(exchange, pages);
            } catch (RuntimeException bug) {
                LoggerFactory.getLogger(PageServer.class).debug("A request failed", bug);
                answer = new Answer(500, Answer.TEXT, bug + "\nThis is a bug. Please report it.\n");
            }
            byte[] body = answer.body().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", answer.type());
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            boolean headOnly = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(answer.code(), headOnly ? -1 : body.length);
            if (!headOnly) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Answer answer(HttpExchange exchange, Function<String, Answer> pages) {
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            return new Answer(405, Answer.TEXT, "The dashboard is read-only.\n");
        }
        if (!isAddressed(exchange)) {
            return new Answer(403, Answer.TEXT, "This dashboard is for its own machine. Open " + url() + "\n");
        }
        return pages.apply(String.valueOf(exchange.getRequestURI().getPath()));
    }

    /** On loopback, another name means that a web site has pointed its own at this machine, to read the run. */
    boolean isAddressed(HttpExchange exchange) {
        String named = exchange.getRequestHeaders().getFirst("Host");
        return named == null
                || !server.getAddress().getAddress().isLoopbackAddress()
                || LOCAL_HOST.matcher(named).matches()
                || named.replaceFirst(":\\d+$", "").equalsIgnoreCase(host);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
