package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.engine.records.RunFolder;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** The reports of finished runs, in headless Chromium. Its name keeps it out of {@code mvn verify}; .ci/browser runs it. */
class ReportPageCheck {
    private static final String HOSTILE_SITE = "</script><img src=x onerror=document.body.remove()>";

    private static final String QUESTION =
            "How satisfied were you with the care that you received during your last stay";
    private static final String ANSWER = "I would recommend this hospital to my friends and family: ";
    private static final String COLUMN = "household_income_before_taxes_and_transfers_in_the_last_calendar_year";
    private static final String SITE = "University Hospital of the Northern District, ward ";

    @RegisterExtension
    static final OpenBrowser BROWSER = new OpenBrowser();

    @TempDir
    Path folder;

    private final Browser browser = BROWSER.get();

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

    private void assertWhole(Path report, String name) throws Exception {
        for (int width : List.of(320, 375, 768, 1200)) {
            browser.setWidth(width);
            browser.get(report.toUri().toString());
            if (!name.equals("comparison")) {
                browser.awaitText("#network", SITE + "C");
            }
            assertThat(browser.cutText()).as("cut at %d px", width).isEmpty();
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
}
