package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.engine.records.RunFolder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.logging.LogType;

/** The page in headless Chromium. Its name keeps it out of {@code mvn verify}; .ci/browser runs it. */
class BrowserCheck {
    private static final String HOSTILE_SITE = "</script><img src=x onerror=document.body.remove()>";

    /** A run that has ended does not answer, and /health has no icon. */
    private static final Pattern EXPECTED_MISS = Pattern.compile("(state\\.json|favicon\\.ico)\\S* - Failed to load");

    private static final String QUESTION =
            "How satisfied were you with the care that you received during your last stay";
    private static final String ANSWER = "I would recommend this hospital to my friends and family: ";
    private static final String COLUMN = "household_income_before_taxes_and_transfers_in_the_last_calendar_year";
    private static final String SITE = "University Hospital of the Northern District, ward ";

    /** Text that lies outside its cell, its table's frame or the window, and numbers that are broken over lines. */
    private static final String CUT_TEXT = """
            const cut = [];
            const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
            while (texts.nextNode()) {
              const { currentNode: text } = texts;
              const range = document.createRange();
              range.selectNode(text);
              const boxes = [...range.getClientRects()];
              const frames = ["td, th", ".scroll", ".card", "html"].map((kind) => text.parentNode.closest(kind)?.getBoundingClientRect());
              const outside = (box) => frames.some((frame) => frame && (box.right > frame.right + 1 || box.left < frame.left - 1));
              if (text.data.trim() && (boxes.some(outside) || (boxes.length > 1 && /^[−\\d.,e]+$/.test(text.data)))) cut.push(text.data);
            }
            return cut.join(" | ");
            """;

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void open() {
        browser = new Browser();
    }

    @AfterAll
    static void close() {
        browser.quit();
    }

    @AfterEach
    void theScriptsThrewNothing() {
        browser.get("about:blank");
        browser.setWidth(1200);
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
        assertThat(browser.text("h1")).isEqualTo("Least-squares regression of “y”");
        assertThat(browser.text("main")).containsSubsequence("Converged in", "Model", "Coefficients", "α");
        assertThat(browser.text("#solution tbody tr:last-child")).matches("(?s)<script>\\s+(1\\.99|2\\.00).*");
        assertThat(browser.text("#agents")).contains(HOSTILE_SITE);
        assertThat(browser.text("#convergence")).contains("primal residual", "dual residual");
        browser.awaitText("#network", "3 agents and 1 cluster");
        assertThat(browser.findElements(By.cssSelector("main canvas"))).hasSize(3);
        assertThat(browser.findElements(By.cssSelector("main script, img"))).isEmpty();
        assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);

        Path both = folder.resolve("both.html");
        Invocation.of("report", folder.resolve("tuned"), folder.resolve("paper"), "--out", both)
                .exits(0);
        browser.get(both.toUri().toString());
        assertThat(browser.text("header")).contains("2 runs", "Only tuned converged");
        assertThat(browser.text("#convergence .legend")).contains("tuned", "paper");
    }

    @Test
    void aStudyShowsItsTablesAndAForestPlotForEachSlope() {
        Path clinics = Invocation.EXAMPLES.resolve("clinics.conf");
        Invocation.of("run", clinics, "--by-site", "--out", folder.resolve("sites"))
                .exits(0);
        browser.get(folder.resolve("sites/report.html").toUri().toString());
        assertThat(browser.text("#solution")).contains("Odds ratio", "1.919 (1.310 to 2.813)");
        assertThat(browser.text("#sites")).contains("I² = 63%", "2.41 (1.18 to 4.93)");
        assertThat(browser.findElements(By.cssSelector(".forest .diamond"))).hasSize(6);
        assertThat(browser.findElements(By.cssSelector(".forest .square"))).hasSize(6 * 4 - 1);

        Invocation.of("describe", clinics, "--out", folder.resolve("table")).exits(0);
        browser.get(folder.resolve("table/report.html").toUri().toString());
        assertThat(browser.text("#description")).contains("59.4 (12.5)");

        Invocation.of("run", clinics, "--set=model.l1=cv", "--out", folder.resolve("path"))
                .exits(0);
        browser.get(folder.resolve("path/report.html").toUri().toString());
        assertThat(browser.text("#path")).contains("least", "within one standard error");
    }

    @Test
    void longNamesWrapAndNoNumberIsCutOnScreenOnAPhoneOrOnPaper() throws Exception {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("site," + COLUMN + "," + QUESTION + ",cost\n");
        for (int row = 0; row < 120; row++) {
            double x = random.nextGaussian();
            rows.append("\"" + SITE + "ABC".charAt(row % 3) + "\"," + (row == 7 ? "" : x) + "," + ANSWER
                    + List.of("always", "never", "often", "seldom").get(row % 4) + ","
                    + (22751 * x - 1500 * (row % 4) + 100 * random.nextGaussian()) + "\n");
        }
        Files.writeString(folder.resolve("rows.csv"), rows);
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, split-by = site }\nmodel { loss = least-squares, target = cost }");
        Path plain = folder.resolve("plain");
        Path ridge = folder.resolve("ridge-with-the-penalty-that-the-committee-asked-for");
        Invocation.of("run", job, "--out", plain).exits(0);
        Invocation.of("run", job, "--out", ridge, "--set", "model.l2=0.01").exits(0);
        Path both = folder.resolve("both.html");
        Invocation.of("report", plain, ridge, "--out", both).exits(0);

        assertWhole(plain.resolve("report.html"), "plain");
        assertThat(browser.text("#problem")).contains("Least-squares regression of “cost”, with no penalty", "always”");
        assertThat(browser.text("#unused")).contains(SITE + "B", "1 with a missing value");
        assertThat(bluePixelsOfBars("plain")).isPositive();
        assertWhole(ridge.resolve("report.html"), "ridge");
        assertThat(browser.text("#problem")).contains("a ridge penalty (l2 = 0.01)");
        assertThat(bluePixelsOfBars("ridge")).isPositive();
        assertWhole(both, "comparison");
        assertThat(browser.text("header")).contains("not ranked");
    }

    private static void assertWhole(Path report, String name) throws Exception {
        for (int width : List.of(320, 375, 768, 1200)) {
            browser.setWidth(width);
            browser.get(report.toUri().toString());
            if (!name.equals("comparison")) {
                browser.awaitText("#network", SITE + "C");
            }
            assertThat(browser.executeScript(CUT_TEXT))
                    .as("cut at %d px", width)
                    .isEqualTo("");
            browser.photograph(name + "-" + width);
        }
        List<String> numbers = browser.findElements(By.cssSelector("#solution td:not(.name, .graphic)")).stream()
                .map(WebElement::getText)
                .toList();
        assertThat(numbers).anyMatch(number -> number.matches("227\\d\\d(\\.\\d+)?"));
        String printed =
                Browser.poppler("pdftotext", "-raw", browser.printToPdf(name).toString(), "-");
        for (String number : numbers) {
            assertThat(printed).containsPattern("(?<!\\S)" + Pattern.quote(number) + "(?!\\S)");
        }
        assertThat(printed.replaceAll("\\s", ""))
                .contains(COLUMN)
                .contains(Stream.of("never", "often", "seldom")
                        .map(level -> (QUESTION + "=" + ANSWER + level).replace(" ", ""))
                        .toList());
    }

    /** On paper, with all but the bars of the coefficients hidden. */
    private long bluePixelsOfBars(String name) throws Exception {
        browser.executeScript("""
                document.head.appendChild(document.createElement("style")).textContent =
                  "main > :not(:has(#solution)), #agents { display: none !important; }";
                """);
        Path pdf = browser.printToPdf(name + "-bars");
        Browser.poppler(
                "pdftoppm",
                "-png",
                "-singlefile",
                pdf.toString(),
                folder.resolve(name).toString());
        BufferedImage page = ImageIO.read(folder.resolve(name + ".png").toFile());
        return Arrays.stream(page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth()))
                .filter(pixel -> (pixel & 0xFF) - (pixel >> 16 & 0xFF) > 128)
                .count();
    }

    @Test
    void aFailedRunShowsNoRateThatItsResultLacks() throws Exception {
        Files.writeString(folder.resolve("rows.csv"), "x,y\n1,0\n8,1\n2,0\n9,1\n3,0\n7,1\n4,0\n6,1\n");
        Path job = Files.writeString(
                folder.resolve("job.conf"),
                "data { file = rows.csv, agents = 2 }\nmodel { loss = logistic, target = y }");
        Path run = folder.resolve("run");
        Invocation.of("run", job, "--out", run).exits(2);
        assertThat(RunFolder.result(run).object("rate").has("observed")).isFalse();
        browser.get(run.resolve("report.html").toUri().toString());
        browser.photograph("failed");
        assertThat(browser.text("#figures"))
                .containsPattern("Observed rate\\s+–")
                .containsPattern("Estimated error\\s+–");
    }

    @Test
    void aFolderOfTheFirstReleaseSaysWhatItDoesNotRecord() throws Exception {
        Path report = folder.resolve("report.html");
        Invocation.of("report", "src/test/stored/format-1/fit-done", "--out", report)
                .exits(0);
        browser.get(report.toUri().toString());
        browser.photograph("first-release");
        assertThat(browser.text("#problem"))
                .contains("Logistic regression of “y”.", "group: “a”", "did not record penalties")
                .doesNotContain("no penalty");
        assertThat(browser.text("header")).doesNotContain("Too few");
    }

    @Test
    void twoViewersBothSeeTheEndThoughOneIsSlow() throws Exception {
        Files.writeString(
                folder.resolve("job.conf"), """
                costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                nodes {
                  hub { address = "127.0.0.1:%s", coordinator = true, agents = [1, 2] }
                  east { address = "127.0.0.1:%s", agents = [3, 4] }
                }
                """.formatted(Jvms.freePorts(2).toArray()));
        String quick = browser.getWindowHandle();
        try (Jvms jvms = new Jvms(folder)) {
            Process hub = startNode(jvms, "hub");
            browser.get(addressOf(jvms, "hub"));
            browser.awaitText("h1", "Waiting for node east");
            browser.switchTo().newWindow(WindowType.TAB).get(addressOf(jvms, "hub"));
            browser.executeScript("""
                    const prompt = fetch;
                    window.polls = 0;
                    window.fetch = async (address) => {
                      await new Promise((wake) => setTimeout(wake, 3500));
                      window.polls++;
                      return prompt(address.replace(/wait=\\d+/, "wait=0"));
                    };
                    """);
            Jvms.await("a slow poll", () -> Boolean.TRUE.equals(browser.executeScript("return polls > 0")));
            startNode(jvms, "east");
            assertThat(Jvms.exitCode(hub)).isZero();
            browser.awaitText("h1", "Converged");
            browser.photograph("viewer-slow");
            browser.close();
            browser.switchTo().window(quick);
            browser.awaitText("h1", "Converged");
            assertThat(browser.text("#problem")).contains("The sum of 4 quadratic costs", "hessian = 16");
            browser.photograph("viewer-quick");
        }
    }

    @Test
    void aPageSaysWhenTheLimitComesFirstAndWhenItHasLostTheRun() throws Exception {
        Files.writeString(folder.resolve("job.conf"), """
                costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                solver { rho = 1e-6, max-rounds = 10000000 }
                """);
        try (Jvms jvms = new Jvms(folder)) {
            Process run = jvms.start("run", "run", "job.conf", "--out", "run", "--dashboard=0");
            browser.get(addressOf(jvms, "run"));
            browser.awaitText("h1", "left until max-rounds");
            assertThat(browser.executeScript(CUT_TEXT)).isEqualTo("");
            browser.photograph("limit");
            run.destroyForcibly().waitFor();
            browser.awaitText("h1", "Last seen at round");
            assertThat(browser.text("header")).contains("report.html").doesNotContain("running");
        }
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
            browser.awaitText("h1", "Waiting for node east");
            Process east = startNode(jvms, "east");
            Jvms.await("a first round", () -> round() > 0);
            long first = round();
            Jvms.await("the round to advance", () -> round() > first);
            assertThat(browser.text("h1")).contains("left");

            browser.get(addressOf(jvms, "east") + "health");
            assertThat(browser.text("body")).contains("\"status\":\"running\"", "\"node\":\"east\"");
            browser.get(addressOf(jvms, "hub"));

            east.destroyForcibly().waitFor();
            browser.awaitText("h1", "Waiting for node east (away)");
            assertThat(browser.text("#nodes")).contains("Node east does not answer.");
            startNode(jvms, "east");
            browser.awaitText("#events", "Went on from the checkpoint");

            hub.destroy();
            browser.awaitText("h1", "Interrupted");
            assertThat(Jvms.exitCode(hub)).isEqualTo(130);
            browser.get(folder.resolve("hub/report.html").toUri().toString());
            assertThat(browser.text("main")).contains("Interrupted", "1 recovery", "Node east has restarted.");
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

    private static long round() {
        Matcher headline = Pattern.compile("Round ([\\d,]*\\d)").matcher(browser.text("h1"));
        return headline.lookingAt() ? Long.parseLong(headline.group(1).replace(",", "")) : 0;
    }
}
