package admm.internal.hub.server;

import admm.internal.core.Names;
import admm.internal.core.Words;
import admm.internal.engine.records.Json;
import admm.internal.hub.message.Catalog;
import admm.internal.hub.message.JobIds;
import admm.internal.hub.message.JobStatus;
import admm.internal.hub.message.SiteStatus;
import admm.internal.monitor.Page;
import admm.internal.monitor.PageServer;
import admm.internal.monitor.PageServer.Answer;
import admm.internal.monitor.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** A hub's page of sites and jobs, for its operator. It has no script, and reloads itself. */
public final class HubDashboard {
    private static final int ENDED_JOBS_SHOWN = 100;
    private static final int RELOAD_SECONDS = 3;
    private static final Pattern REPORT = Pattern.compile("/jobs/([\\w-]+)");

    private final Hub hub;

    private HubDashboard(Hub hub) {
        this.hub = hub;
    }

    /** {@code address} is [HOST:]PORT. */
    public static PageServer open(String address, Hub hub) {
        PageServer server = PageServer.open(address);
        HubDashboard dashboard = new HubDashboard(hub);
        server.start(exchange -> server.respond(exchange, dashboard::answer));
        LoggerFactory.getLogger("admm.run").info("Dashboard {}", server.url());
        return server;
    }

    private Answer answer(String path) {
        Matcher report = REPORT.matcher(path);
        if (report.matches() && JobIds.isValid(report.group(1))) {
            try {
                return new Answer(200, Answer.HTML, Files.readString(reportOf(report.group(1))));
            } catch (IOException absent) {
                return new Answer(404, Answer.TEXT, "That job has no report.\n");
            }
        }
        return switch (path) {
            case "/" -> new Answer(200, Answer.HTML, page(hub.sites(), hub.jobs(ENDED_JOBS_SHOWN)));
            case "/state.json" -> new Answer(200, Answer.JSON, state().toLine() + "\n");
            case "/health" -> new Answer(200, Answer.JSON, health().toLine() + "\n");
            default -> new Answer(404, Answer.TEXT, "There are /, /state.json and /health.\n");
        };
    }

    private Path reportOf(String job) {
        return hub.folderOf(job).resolve(Report.FILE);
    }

    private Json state() {
        return new Json()
                .put("format", 1)
                .put("sites", hub.sites().stream().map(SiteStatus::toJson).toList())
                .put(
                        "jobs",
                        hub.jobs(ENDED_JOBS_SHOWN).stream()
                                .map(JobStatus::toJson)
                                .toList());
    }

    private Json health() {
        List<SiteStatus> sites = hub.sites();
        return new Json()
                .put("status", "serving")
                .put("sites", sites.size())
                .put("connected", connected(sites))
                .put("unfinished_jobs", hub.jobs(0).size());
    }

    private static long connected(List<SiteStatus> sites) {
        return sites.stream().filter(SiteStatus::connected).count();
    }

    private String page(List<SiteStatus> sites, List<JobStatus> jobs) {
        return """
                <!doctype html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                <meta http-equiv="refresh" content="%d">
                <link rel="icon" href="data:,">
                <title>admm hub</title>
                <style>%s a { color: var(--live); } td { vertical-align: top; }</style>
                <main>
                <header><h1>Hub</h1><p class="lead">%d of %s connected.</p></header>
                %s%s</main>
                """.formatted(
                        RELOAD_SECONDS,
                        Page.styles(),
                        connected(sites),
                        Words.count(sites.size(), "site"),
                        table(
                                "Sites",
                                List.of("Site", "Status", "Data sets and allowed columns", "Policy"),
                                sites.stream().map(HubDashboard::row)),
                        table(
                                "Jobs",
                                List.of("Job", "Analyst", "Data set", "Sites", "Status", "Rounds", "Message"),
                                jobs.stream().map(this::row)));
    }

    private static String table(String title, List<String> header, Stream<String> rows) {
        return "<section class=\"card\"><h2>" + title + "</h2><div class=\"scroll\"><table><tr>"
                + header.stream()
                        .map(name -> "<th class=\"word\">" + name + "</th>")
                        .collect(Collectors.joining())
                + "</tr>\n"
                + rows.map(row -> "<tr>" + row + "</tr>\n").collect(Collectors.joining())
                + "</table></div></section>\n";
    }

    private static String row(SiteStatus site) {
        Catalog catalog = site.catalog();
        String datasets = Stream.ofNullable(catalog)
                .flatMap(offer -> offer.datasets().stream())
                .map(dataset ->
                        "<b>" + escape(dataset.name()) + "</b>: " + escape(String.join(", ", dataset.columns())))
                .collect(Collectors.joining("<br>"));
        return cell("word", escape(site.name()))
                + chip(site.status())
                + cell("text", datasets)
                + cell("text muted", catalog == null ? "" : escape(catalog.policyText()));
    }

    private String row(JobStatus job) {
        String id = escape(job.id());
        return cell("word", Files.exists(reportOf(job.id())) ? "<a href=\"jobs/" + id + "\">" + id + "</a>" : id)
                + cell("word", escape(job.analyst()))
                + cell("word", escape(job.dataset()))
                + cell("word", job.sites().size() > 3 ? job.sites().size() + " sites" : escape(Names.list(job.sites())))
                + chip(job.status())
                + cell("word", String.valueOf(job.rounds()))
                + cell("prose", escape(job.message()));
    }

    private static String chip(String status) {
        String tone = switch (status) {
            case "connected", "converged", "described" -> "good";
            case "running" -> "live";
            case "failed", "diverged" -> "bad";
            case "queued", "cancelled", "never connected" -> "";
            default -> "warn";
        };
        return cell("word", "<span class=\"chip " + tone + "\">" + escape(status) + "</span>");
    }

    private static String cell(String style, String html) {
        return "<td class=\"" + style + "\">" + html + "</td>";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
