package admm.internal.monitor;

import admm.internal.engine.records.Json;
import admm.internal.monitor.PageServer.Answer;
import admm.internal.protocol.event.RunEvent.Finished;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.Semaphore;

/** Serves a run's live page, metrics and health. It only reads, and on threads of its own. */
public final class Dashboard implements AutoCloseable {
    public static final int DEFAULT_PORT = 8470;

    /** What the page asks for, once a second, with a {@link StateQuery}. */
    static final String STATE = "/state.json";

    /** A request that is held takes a thread, and the others are kept for /health and /metrics. */
    private static final int MAX_HELD = PageServer.MAX_THREADS / 2;

    private final Monitor monitor;
    private final PageServer server;
    private final Semaphore holds = new Semaphore(MAX_HELD);
    private final Viewers viewers = new Viewers(System::nanoTime);

    private Dashboard(Monitor monitor, PageServer server) {
        this.monitor = monitor;
        this.server = server;
    }

    /** {@code address} is [HOST:]PORT. The host is loopback unless it is named, and port 0 takes any free one. */
    public static Dashboard open(String address, Monitor monitor) {
        Dashboard dashboard = new Dashboard(monitor, PageServer.open(address));
        dashboard.server.start(dashboard::handle);
        return dashboard;
    }

    public String url() {
        return server.url();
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
        server.close();
    }

    private void handle(HttpExchange exchange) throws IOException {
        String path = String.valueOf(exchange.getRequestURI().getPath());
        StateQuery query = path.equals(STATE)
                ? StateQuery.parse(exchange.getRequestURI().getQuery())
                : new StateQuery(false, UUID.randomUUID().toString(), Duration.ZERO);
        boolean follows = (path.equals(STATE) || path.equals("/"))
                && exchange.getRequestMethod().equals("GET")
                && server.isAddressed(exchange);
        boolean ended = follows ? hold(query) : monitor.hasEnded();
        try {
            server.respond(exchange, asked -> answer(asked, query, ended));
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

    private Answer answer(String path, StateQuery query, boolean ended) {
        Picture run = monitor.picture();
        return switch (path) {
            case "/" -> new Answer(200, Answer.HTML, Page.live(state(run, true, ended), query.viewer()));
            case STATE ->
                new Answer(200, Answer.JSON, state(run, !query.spec(), ended).toLine());
            case "/metrics" -> new Answer(200, Metrics.CONTENT_TYPE, Metrics.of(run));
            case "/health" -> health(run);
            default -> new Answer(404, Answer.TEXT, "There are /, /metrics and /health.\n");
        };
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
                Answer.JSON,
                (run.subject().coordinates() ? health : health.put("round", null)).toLine() + "\n");
    }
}
