package admm.internal.cli.hub;

import admm.internal.cli.Invocation;
import admm.internal.cli.Jvms;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.SiteStatus;
import admm.internal.hub.server.Hub;
import admm.internal.hub.site.Site;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.service.HubSpec;
import admm.internal.job.service.SiteSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A hub and three sites in this JVM, over TLS on loopback. Each test finds them connected, with their default settings. */
final class RunningHub implements BeforeAllCallback, BeforeEachCallback, AfterAllCallback {
    static final String MODEL = "model { loss = logistic, formula = \"death ~ age + sex * smoker\" }\n";
    static final String TWO = "data.sites = [north, south]\n";
    static final List<String> LISTED = List.of("north", "south", "west", "absent");
    static final List<String> ANALYSTS = List.of(StudyFiles.ANALYST, "others");

    private final Supplier<Path> root;
    private final List<Site> sites = new ArrayList<>();
    private StudyFiles study;
    private Hub hub;
    private HubClient client;

    RunningHub(Supplier<Path> root) {
        this.root = root;
    }

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
        study = new StudyFiles(root.get(), "north", "south", "west");
        study.certify("others");
        hub = startHub();
        for (String site : study.sites) {
            sites.add(Site.start((SiteSpec) ServiceReader.read(study.settings(site))));
        }
        client = HubClient.open(study.address, study.tls(StudyFiles.ANALYST));
    }

    private Hub startHub() {
        return Hub.start(
                (HubSpec) ServiceReader.read(study.settings("hub")),
                (state, finished) -> finished.outcome() == null ? "" : "The summary.");
    }

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        for (String site : study.sites) {
            study.writeSite(site, "");
        }
        configure(LISTED, ANALYSTS, "");
        Jvms.await(
                "the sites",
                () -> hub.sites().stream().filter(SiteStatus::connected).count() == sites.size());
    }

    @Override
    public void afterAll(ExtensionContext context) {
        client.close();
        sites.forEach(Site::close);
        hub.close();
    }

    StudyFiles study() {
        return study;
    }

    Hub server() {
        return hub;
    }

    HubClient client() {
        return client;
    }

    void restart() {
        hub.close();
        hub = startHub();
    }

    /** The hub reads its file whenever somebody connects. */
    void configure(List<String> sites, List<String> analysts, String more) throws IOException {
        study.writeHub(sites, analysts, more);
        analyst("sites").exits(0);
    }

    Invocation analyst(Object... arguments) {
        return Invocation.of(study.command(StudyFiles.ANALYST, arguments));
    }

    JobEnd await(String id) {
        return client.await(id, line -> {});
    }

    JobEnd run(String settings) {
        return await(client.submit(study.submission(settings)));
    }
}
