package admm.internal.cli.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Jvms;
import admm.internal.cli.RealNodes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WindowType;

/** The live page of real processes, in headless Chromium. .ci/browser runs it. */
class DashboardCheck {
    @RegisterExtension
    static final OpenBrowser BROWSER = new OpenBrowser();

    @TempDir
    Path folder;

    @RegisterExtension
    final RealNodes nodes = new RealNodes(() -> folder);

    private final Browser browser = BROWSER.get();

    @Test
    void twoViewersBothSeeTheEndThoughOneIsSlow() throws Exception {
        Files.writeString(nodes.job(), """
                costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                nodes {
                  hub { address = "127.0.0.1:%s", coordinator = true, agents = [1, 2] }
                  east { address = "127.0.0.1:%s", agents = [3, 4] }
                }
                """.formatted(Jvms.freePorts(2).toArray()));
        String quick = browser.getWindowHandle();
        Process hub = startNode("hub");
        browser.get(addressOf("hub"));
        browser.awaitText("h1", "Waiting for node east");
        browser.switchTo().newWindow(WindowType.TAB).get(addressOf("hub"));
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
        startNode("east");
        assertThat(Jvms.exitCode(hub)).isZero();
        browser.awaitText("h1", "Converged");
        browser.photograph("viewer-slow");
        browser.close();
        browser.switchTo().window(quick);
        browser.awaitText("h1", "Converged");
        assertThat(browser.text("#problem")).contains("The sum of 4 quadratic costs", "hessian = 16");
        browser.photograph("viewer-quick");
    }

    @Test
    void aPageSaysWhenTheLimitComesFirstAndWhenItHasLostTheRun() throws Exception {
        Files.writeString(nodes.job(), """
                costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                solver { rho = 1e-6, max-rounds = 10000000 }
                """);
        Process run = nodes.startRun("run", "--out", "run", "--dashboard=0");
        browser.get(addressOf("run"));
        browser.awaitText("h1", "left until max-rounds");
        assertThat(browser.cutText()).isEmpty();
        browser.photograph("limit");
        run.destroyForcibly().waitFor();
        browser.awaitText("h1", "Last seen at round");
        assertThat(browser.text("header")).contains("report.html").doesNotContain("running");
    }

    @Test
    void theDashboardFollowsARunThroughTheLossOfANode() throws Exception {
        Files.writeString(nodes.job(), """
                costs { agents = 4, type = quadratic, hessian = 16, center = { normal = [5, 10] }, seed = 1 }
                solver { rho = 1e-5, max-rounds = 10000000 }
                run.checkpoint-every = 0s
                nodes {
                  hub { address = "127.0.0.1:%s", coordinator = true, agents = [1, 2] }
                  east { address = "127.0.0.1:%s", agents = [3, 4] }
                }
                """.formatted(Jvms.freePorts(2).toArray()));
        Process hub = startNode("hub");
        browser.get(addressOf("hub"));
        browser.awaitText("h1", "Waiting for node east");
        Process east = startNode("east");
        Jvms.await("a first round", () -> round() > 0);
        long first = round();
        Jvms.await("the round to advance", () -> round() > first);
        assertThat(browser.text("h1")).contains("left");

        browser.get(addressOf("east") + "health");
        assertThat(browser.text("body")).contains("\"status\":\"running\"", "\"node\":\"east\"");
        browser.get(addressOf("hub"));

        east.destroyForcibly().waitFor();
        browser.awaitText("h1", "Waiting for node east (away)");
        assertThat(browser.text("#nodes")).contains("Node east does not answer.");
        startNode("east");
        browser.awaitText("#events", "Went on from the checkpoint");

        hub.destroy();
        browser.awaitText("h1", "Interrupted");
        assertThat(Jvms.exitCode(hub)).isEqualTo(130);
        browser.get(folder.resolve("hub/report.html").toUri().toString());
        assertThat(browser.text("main")).contains("Interrupted", "1 recovery", "Node east has restarted.");
    }

    private Process startNode(String name) throws IOException {
        return nodes.start(name, "--out", name, "--dashboard=0");
    }

    private String addressOf(String node) throws InterruptedException {
        Pattern printed = Pattern.compile("Dashboard (http\\S+/)");
        Jvms.await("the address", () -> printed.matcher(nodes.output(node)).find());
        return printed.matcher(nodes.output(node))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private long round() {
        Matcher headline = Pattern.compile("Round ([\\d,]*\\d)").matcher(browser.text("h1"));
        return headline.lookingAt() ? Long.parseLong(headline.group(1).replace(",", "")) : 0;
    }
}
