package admm.internal.monitor;

import admm.internal.core.BadInputException;
import admm.internal.engine.records.Json;
import admm.internal.protocol.event.RunEvent.Finished;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Serves a run's live page, metrics and health. It only reads, and on threads of its own. */
public final class Dashboard implements AutoCloseable {
    public static final int DEFAULT_PORT = 8470;

    /** What the page asks for, once a second, with a {@link StateQuery}. */
    static final String STATE = "/state.json";

    private static final Pattern ADDRESS = Pattern.compile("(?:(\\[[^]]+]|[^:]+):)?(\\d{1,5})");
    private static final Pattern LOCAL_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?");
    private static final int LAST_PORT = 65_535;
    private static final int MAX_THREADS = 32;
    private static final String PATIENCE_SECONDS = "20";

    /** A request that is held takes a thread, and the others are kept for /health and /metrics. */
    private static final int MAX_HELD = MAX_THREADS / 2;

    private static final String JSON = "application/json";
    private static final String TEXT = "text/plain; charset=utf-8";

    private record Answer(int code, String type, String body) {}

    private final Monitor monitor;
    private final HttpServer server;
    private final String host;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MAX_THREADS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "admm-dashboard");
                thread.setDaemon(true);
                return thread;
            });
    private final Semaphore holds = new Semaphore(MAX_HELD);
    private final Viewers viewers = new Viewers(System::nanoTime);

    private Dashboard(Monitor monitor, HttpServer server, String host) {
        this.monitor = monitor;
        this.server = server;
        this.host = host;
    }

    /** {@code address} is [HOST:]PORT. The host is loopback unless it is named, and port 0 takes any free one. */
    public static Dashboard open(String address, Monitor monitor) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
            throw new BadInputException("--dashboard is '" + address + "', but must be a port from 0 to " + LAST_PORT
                    + ", or HOST:PORT as in --dashboard=0.0.0.0:" + DEFAULT_PORT + ".");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
        InetSocketAddress socket = new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
        // The JDK's server has no other way to be told to drop a client that stalls.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", PATIENCE_SECONDS);
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", PATIENCE_SECONDS);
        try {
            Dashboard dashboard = new Dashboard(monitor, HttpServer.create(socket, 0), host);
            dashboard.server.setExecutor(dashboard.threads);
            dashboard.server.createContext("/", dashboard::handle);
            dashboard.server.start();
            return dashboard;
        } catch (IOException refused) {
            throw new BadInputException(
                    "The dashboard cannot listen on " + host + ":" + socket.getPort() + ": " + refused.getMessage()
                            + ".\nName another address with --dashboard=[HOST:]PORT. Port 0 takes any free one.",
                    refused);
        }
    }

    public String url() {
        return "http://" + host + ":" + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
        try {
            if (monitor.hasEnded()) {
                viewers.awaitAll();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        String path = String.valueOf(exchange.getRequestURI().getPath());
        StateQuery query = path.equals(STATE)
                ? StateQuery.parse(exchange.getRequestURI().getQuery())
                : new StateQuery(false, UUID.randomUUID().toString(), Duration.ZERO);
        boolean follows = (path.equals(STATE) || path.equals("/"))
                && exchange.getRequestMethod().equals("GET")
                && isAddressed(exchange.getRequestHeaders().getFirst("Host"));
        boolean ended = follows ? hold(query) : monitor.hasEnded();
        try {
            respond(exchange, query, ended);
        } finally {
            if (follows && ended) {
                viewers.toldTheEnd(query.viewer());
            } else if (follows) {
                viewers.expect(query.viewer(), Duration.ZERO);
            }
        }
    }

    /**
     * A page spends its pause here rather than on a timer, which a browser slows in a hidden tab. So it nearly always has
     * a request open when the run ends. Returns whether the run has.
     */
    private boolean hold(StateQuery query) {
        if (monitor.hasEnded()) {
            return true;
        }
        viewers.expect(query.viewer(), query.hold());
        if (!holds.tryAcquire()) {
            return false;
        }
        try {
            return monitor.awaitEnd(query.hold());
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            holds.release();
        }
    }

    private void respond(HttpExchange exchange, StateQuery query, boolean ended) throws IOException {
        try (exchange) {
            Answer answer;
            try {
                answer = answer(exchange, query, ended);
            } catch (RuntimeException bug) {
                LoggerFactory.getLogger(Dashboard.class).debug("A request failed", bug);
                answer = new Answer(500, TEXT, bug + "\nThis is a bug. Please report it.\n");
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

    private Answer answer(HttpExchange exchange, StateQuery query, boolean ended) {
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            return new Answer(405, TEXT, "The dashboard is read-only.\n");
        }
        if (!isAddressed(exchange.getRequestHeaders().getFirst("Host"))) {
            return new Answer(403, TEXT, "This dashboard is for its own machine. Open " + url() + "\n");
        }
        Picture run = monitor.picture();
        return switch (String.valueOf(exchange.getRequestURI().getPath())) {
            case "/" -> new Answer(200, "text/html; charset=utf-8", Page.live(state(run, true, ended), query.viewer()));
            case STATE -> new Answer(200, JSON, state(run, !query.spec(), ended).toLine());
            case "/metrics" -> new Answer(200, Metrics.CONTENT_TYPE, Metrics.of(run));
            case "/health" -> health(run);
            default -> new Answer(404, TEXT, "There are /, /metrics and /health.\n");
        };
    }

    /** On loopback, another name means that a web site has pointed its own at this machine, to read the run. */
    private boolean isAddressed(@Nullable String named) {
        return named == null
                || !server.getAddress().getAddress().isLoopbackAddress()
                || LOCAL_HOST.matcher(named).matches()
                || named.replaceFirst(":\\d+$", "").equalsIgnoreCase(host);
    }

    private Json state(Picture run, boolean withNetwork, boolean ended) {
        return monitor.data(run, Account.of(run, withNetwork))
                .toJson()
                .put("progress", RunProgress.of(run).toJson())
                .put("ended", ended);
    }

    /** A node that waits for another is healthy: to restart it would not help. */
    private static Answer health(Picture run) {
        Finished finished = run.finished();
        boolean healthy = finished == null || finished.ending().cause().isSuccess();
        Json health = RunProgress.of(run).toJson().put("node", run.subject().node());
        return new Answer(
                healthy ? 200 : 503,
                JSON,
                (run.subject().coordinates() ? health : health.put("round", null)).toLine() + "\n");
    }
}
