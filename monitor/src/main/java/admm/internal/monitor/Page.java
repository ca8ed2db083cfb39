package admm.internal.monitor;

import static java.util.Objects.requireNonNull;

import admm.internal.engine.records.Json;
import admm.internal.models.family.Family;
import admm.internal.models.schema.Dropped;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The one HTML file of a report or a dashboard: styles, scripts and data, and no request to anywhere else. */
public final class Page {
    private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final String OWN = "/admm/monitor/";
    private static final List<String> SCRIPTS = List.of(
            "text", "table", "run", "charts", "layout", "network", "tables", "study", "problem", "summary", "page");

    /** One JVM may write a report for each of many short runs. */
    private static final Map<String, String> RESOURCES = new ConcurrentHashMap<>();

    private Page() {}

    /** For another page that is to look like these. */
    public static String styles() {
        return resource(OWN + "page.css");
    }

    static String report(Json run) {
        return of(new Json().put("live", false).put("runs", List.of(run)));
    }

    static String comparison(List<Json> runs, String ranking) {
        return of(new Json().put("live", false).put("ranking", ranking).put("runs", runs));
    }

    /** It goes on to ask its server for {@link Dashboard#STATE}, under the viewer's id. */
    static String live(Json run, String viewer) {
        return of(new Json().put("live", true).put("viewer", viewer).put("runs", List.of(run)));
    }

    private static String of(Json data) {
        Json causes = new Json();
        for (Dropped.Cause cause : Dropped.Cause.values()) {
            causes.put(cause.key(), cause.phrase());
        }
        data.put("causes", causes)
                .put(
                        "parameters",
                        Family.parameterKeys().stream()
                                .map(key -> key.replace('-', '_'))
                                .toList());
        StringBuilder page = new StringBuilder(resource(OWN + "head.html"));
        page.append("<style>\n")
                .append(resource(CHARTS + "dist/uPlot.min.css"))
                .append(resource(OWN + "page.css"))
                .append("</style>\n");
        page.append("<script type=\"application/json\" id=\"data\">");
        // In JSON a "<" can only be part of a string, so this changes no value and leaves no name that can end the
        // element.
        page.append(data.toLine().replace("<", "\\u003c"));
        page.append("</script>\n<script>\n/* This page holds a copy of uPlot.\n\n")
                .append(resource(CHARTS + "LICENSE"))
                .append("*/\n")
                .append(resource(CHARTS + "dist/uPlot.iife.min.js"))
                .append("</script>\n");
        page.append("<script type=\"module\">\n");
        for (String script : SCRIPTS) {
            page.append(resource(OWN + script + ".js"));
        }
        return page.append("</script>\n").toString();
    }

    private static String resource(String path) {
        return RESOURCES.computeIfAbsent(path, Page::read);
    }

    private static String read(String path) {
        try (InputStream stream = requireNonNull(Page.class.getResourceAsStream(path), path)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
