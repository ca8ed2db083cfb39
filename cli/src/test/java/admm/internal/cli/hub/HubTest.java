package admm.internal.cli.hub;

import static admm.internal.cli.hub.RunningHub.ANALYSTS;
import static admm.internal.cli.hub.RunningHub.LISTED;
import static admm.internal.cli.hub.RunningHub.MODEL;
import static admm.internal.cli.hub.RunningHub.TWO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.core.BadInputException;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.server.HubDashboard;
import admm.internal.hub.site.Site;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.service.SiteSpec;
import admm.internal.monitor.PageServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A hub's queue and its lists of names, as the analyst's commands and the dashboard show them. */
class HubTest {
    private static final String UNSTARTABLE = MODEL + "data.sites = [north, absent]\n";

    @TempDir
    static Path root;

    @RegisterExtension
    static final RunningHub HUB = new RunningHub(() -> root);

    private final StudyFiles study = HUB.study();
    private final HubClient client = HUB.client();

    @Test
    void aJobOutlastsTheHubAndIsListedAndCancelledOnlyByItsAnalyst() throws IOException {
        String id = HUB.analyst("submit", study.job(UNSTARTABLE), "--detach")
                .exits(0)
                .out()
                .strip();
        HUB.restart();

        assertThat(HUB.analyst("jobs").exits(0).out()).containsPattern(id + ".* waiting");
        assertThat(Invocation.of(study.command("others", "jobs")).out()).doesNotContain(id);
        Invocation.of(study.command("others", "cancel", id)).isRefusedWith("has no job");
        Invocation.of(study.command("others", "fetch", id)).isRefusedWith("has no job");
        assertThat(HUB.analyst("cancel", id).exits(0).out()).contains("is cancelled");
        assertThat(HUB.analyst("fetch", id).exits(130).err()).contains("Cancelled by study-team.");
        assertThatThrownBy(() -> client.read(id, "../sites.json")).hasMessageContaining("has no file");
        assertThatThrownBy(() -> client.cancel("../" + id)).hasMessageContaining("is not a job's id");
    }

    @Test
    void theQueueIsBoundedAndAWaitingJobHoldsUpNoOther() throws IOException {
        HUB.configure(LISTED, ANALYSTS, "max-queued = 2, max-running = 1");
        String first = client.submit(study.submission(UNSTARTABLE));
        assertThat(HUB.run(MODEL + TWO).status()).isEqualTo("converged");
        String second = client.submit(study.submission(UNSTARTABLE));

        assertThatThrownBy(() -> HUB.run(MODEL + TWO)).hasMessageContaining("queue is full");

        client.cancel(first);
        client.cancel(second);
        assertThat(HUB.analyst("submit", study.job(UNSTARTABLE + "run.wait-for-node = 0s"))
                        .exits(4)
                        .err())
                .contains("Not connected to the hub: absent.");
    }

    @Test
    void aSiteCannotSubmitAndTryingDoesNotDisturbIt() throws IOException {
        Invocation.of(study.command("north", "submit", study.job(MODEL + TWO))).isRefusedWith("'north' as a site");

        assertThat(HUB.run(MODEL + TWO).status()).isEqualTo("converged");
    }

    @Test
    void aSiteIsBackOnceASecondStartInItsNameHasLeft() throws Exception {
        Path second = Files.writeString(
                study.settings("north").resolveSibling("second.conf"),
                Files.readString(study.settings("north")) + "\nsite { runs = second, policy.min-rows = 777 }");
        try (Site unused = Site.start((SiteSpec) ServiceReader.read(second))) {
            Jvms.await("the second start", () -> HUB.server().sites().toString().contains("minRows=777"));
        }

        Jvms.await("the first start", () -> !HUB.server().sites().toString().contains("minRows=777"));
        assertThat(HUB.run(MODEL + TWO).status()).isEqualTo("converged");
    }

    @Test
    void aRemovedNameIsShutOutAndItsJobsEnd() throws IOException {
        String withWest = client.submit(study.submission(MODEL + "data.sites = [west, absent]"));
        String id;
        try (HubClient others = HubClient.open(study.address, study.tls("others"))) {
            id = others.submit(study.submission(UNSTARTABLE));

            HUB.configure(List.of("north", "south", "absent"), List.of(StudyFiles.ANALYST), "");

            assertThatThrownBy(others::jobs).isInstanceOf(BadInputException.class);
        }
        assertThat(HUB.await(withWest).ending().message()).startsWith("Site west was taken off the hub's list.");
        assertThat(HUB.server().jobs(100))
                .anyMatch(job -> job.id().equals(id) && job.status().equals("cancelled"));
        assertThatThrownBy(() -> HUB.run(MODEL + "data.sites = [north, west]"))
                .hasMessageContaining("not a site of this hub");
    }

    @Test
    void sitesAndJobsAreListedOnTheTerminalAndTheDashboard() throws IOException {
        String id = client.submit(study.submission(MODEL + TWO + "data.dataset = \"<b>\""));
        HUB.await(id);

        assertThat(HUB.analyst("sites").out())
                .contains("north: connected", "data set trial: age, sex", "min-cell = 3", "absent: never connected")
                .doesNotContain("income");
        try (PageServer page = HubDashboard.open("0", HUB.server());
                InputStream html = URI.create(page.url()).toURL().openStream()) {
            assertThat(new String(html.readAllBytes(), StandardCharsets.UTF_8))
                    .contains("3 of 4 sites connected", id, "no data set '&lt;b>'")
                    .doesNotContain("'<b>'");
        }
    }

    @Test
    void whatCannotBeSubmittedIsRefusedBeforeItLeaves() throws IOException {
        HUB.analyst("submit", Invocation.EXAMPLES.resolve("clinics.conf")).isRefusedWith("cannot be submitted");
        HUB.analyst("submit", study.job(MODEL + "network.file = ring.gml")).isRefusedWith("takes no path");
        HUB.analyst("submit", study.job(MODEL), "--plugin", "cost.jar").isRefusedWith("never code");
        Invocation.of("run", study.job(MODEL)).isRefusedWith("admm submit");
    }
}
