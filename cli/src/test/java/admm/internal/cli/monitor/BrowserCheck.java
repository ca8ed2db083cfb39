package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The page in headless Chromium. Its name keeps it out of {@code mvn verify}; .ci/browser runs it. */
class BrowserCheck {
    private static final String HOSTILE_SITE = "</script><img src=x onerror=document.body.remove()>";

    /** A run that has ended does not answer, and /health has no icon. */
    private static final Pattern EXPECTED_MISS = Pattern.compile("(state\\.json|favicon\\.ico)\\S* - Failed to load");

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void open() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1200,900")
                .addArguments(
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    @AfterAll
    static void close() {
        browser.quit();
    }

    @AfterEach
    void theScriptsThrewNothing() {
        browser.get("about:blank");
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .noneMatch(entry -> entry.getLevel().equals(Level.SEVERE)
                        && !EXPECTED_MISS.matcher(entry.getMessage()).find());
    }

    @Test
    void aReportShowsTheFitAndNamesAsText() throws Exception {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("site,<script>,y\n");
        for (int row = 0; row < 60; row++) {
            double x = random.nextGaussian();
            rows.append(List.of("north", "south", HOSTILE_SITE).get(row % 3) + "," + x + ","
                    + (2 * x + 0.01 * random.nextGaussian()) + "\n");
        }
        Files.writeString(folder.resolve("rows.csv"), rows);
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, split-by = site }\nmodel { loss = least-squares, target = y }");
        Invocation.of("run", job, "--out", folder.resolve("tuned")).exits(0);
        Invocation.of(
                        "run",
                        job,
                        "--out",
                        folder.resolve("paper"),
                        "--set",
                        "solver.method=paper",
                        "--set",
                        "solver.max-rounds=5")
                .exits(3);

        browser.get(folder.resolve("tuned/report.html").toUri().toString());
        assertThat(text("h1")).matches("Converged in \\d+ rounds");
        assertThat(text("#solution tbody tr:last-child")).matches("(?s)<script>\\s+(1\\.99|2\\.00).*");
        assertThat(text("#agents")).contains(HOSTILE_SITE);
        assertThat(text("#convergence")).contains("primal residual", "dual residual");
        awaitText("#network", "3 agents and 1 cluster");
        assertThat(browser.findElements(By.cssSelector("main canvas"))).hasSize(3);
        assertThat(browser.findElements(By.cssSelector("main script, img"))).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);

        Path both = folder.resolve("both.html");
        Invocation.of("report", folder.resolve("tuned"), folder.resolve("paper"), "--out", both)
                .exits(0);
        browser.get(both.toUri().toString());
        assertThat(text("header")).contains("2 runs", "tuned converged in the fewest rounds");
        assertThat(text("#convergence .legend")).contains("tuned", "paper");
    }

    @Test
    void theDashboardFollowsARunThroughTheLossOfANode() throws Exception {
        Files.writeString(
                folder.resolve("job.conf"), """
                costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                solver { rho = 1e-5, max-rounds = 10000000 }
                run.checkpoint-every = 0s
                nodes {
                  hub { address = "127.0.0.1:%s", coordinator = true, agents = [1, 2] }
                  east { address = "127.0.0.1:%s", agents = [3, 4] }
                }
                """.formatted(Jvms.freePorts(2).toArray()));
        try (Jvms jvms = new Jvms(folder)) {
            Process hub = startNode(jvms, "hub");
            browser.get(addressOf(jvms, "hub"));
            awaitText("h1", "Waiting for node east");
            Process east = startNode(jvms, "east");
            Jvms.await("a first round", () -> round() > 0);
            long first = round();
            Jvms.await("the round to advance", () -> round() > first);
            assertThat(text("h1")).contains("left");

            browser.get(addressOf(jvms, "east") + "health");
            assertThat(text("body")).contains("\"status\":\"running\"", "\"node\":\"east\"");
            browser.get(addressOf(jvms, "hub"));

            east.destroyForcibly().waitFor();
            awaitText("h1", "Waiting for node east (away)");
            assertThat(text("#nodes")).contains("Node east does not answer.");
            startNode(jvms, "east");
            awaitText("#events", "Went on from the checkpoint");

            hub.destroy();
            awaitText("h1", "Interrupted");
            assertThat(Jvms.exitCode(hub)).isEqualTo(130);
            browser.get(folder.resolve("hub/report.html").toUri().toString());
            assertThat(text("main")).contains("Interrupted", "1 recovery", "Node east has restarted.");
        }
    }

    private static Process startNode(Jvms jvms, String name) throws IOException {
        return jvms.start(name, "node", "job.conf", "--name", name, "--out", name, "--dashboard=0");
    }

    private static String addressOf(Jvms jvms, String node) throws InterruptedException {
        Pattern printed = Pattern.compile("Dashboard (http\\S+/)");
        Jvms.await("the address", () -> printed.matcher(jvms.output(node)).find());
        return printed.matcher(jvms.output(node))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** In one step, as a live page replaces its elements. */
    private static String text(String selector) {
        return String.valueOf(
                browser.executeScript("return document.querySelector(arguments[0])?.innerText", selector));
    }

    private static void awaitText(String selector, String words) throws InterruptedException {
        Jvms.await("'" + words + "' in " + selector, () -> text(selector).contains(words));
    }

    private static long round() {
        Matcher headline = Pattern.compile("Round ([\\d,]*\\d)").matcher(text("h1"));
        return headline.lookingAt() ? Long.parseLong(headline.group(1).replace(",", "")) : 0;
    }

    private static File onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> new File(directory, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH. .ci/browser installs it."));
    }
}
