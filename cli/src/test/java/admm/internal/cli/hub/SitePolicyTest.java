package admm.internal.cli.hub;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import admm.internal.cli.Jvms;
import admm.internal.hub.message.FromSite;
import admm.internal.hub.message.JobIds;
import admm.internal.hub.message.Messages;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.policy.RowHistory;
import admm.internal.hub.service.JobNodes;
import admm.internal.hub.site.Site;
import admm.internal.job.DataFile;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.job.config.ServiceReader;
import admm.internal.job.config.SubmissionReader;
import admm.internal.job.service.SiteSpec;
import admm.internal.job.service.Submission;
import admm.internal.job.table.SiteRows;
import admm.internal.protocol.Ending;
import admm.internal.transport.Transport;
import admm.internal.transport.TransportEvent;
import admm.internal.transport.dial.Connection;
import admm.internal.transport.dial.ConnectionHandler;
import admm.internal.transport.dial.Connections;
import admm.internal.transport.dial.Identity;
import admm.internal.transport.dial.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A real site, and in place of its hub a listener that keeps every message and every datagram which leaves the site. */
class SitePolicyTest {
    private static final String PLAIN = "model { loss = logistic, target = death, features = [age, sex] }\n";

    private static final BlockingQueue<Object> HEARD = new LinkedBlockingQueue<>();
    private static final CompletableFuture<Connection> CONNECTION = new CompletableFuture<>();
    private static StudyFiles study;
    private static Connections hub;
    private static Site site;

    @BeforeAll
    static void connect(@TempDir Path root) throws IOException {
        study = new StudyFiles(root, "north");
        hub = Connections.start(Identity.listening(study.tls("hub"), "127.0.0.1"), new ConnectionHandler() {
            @Override
            public void opened(Connection connection) {
                CONNECTION.complete(connection);
            }

            @Override
            public void received(Connection connection, byte[] bytes) {
                FromSite message = Messages.decode(bytes, FromSite.class, "It")
                        .orElseThrow()
                        .message();
                if (!(message instanceof FromSite.Announce)) {
                    HEARD.add(message);
                }
            }

            @Override
            public void closed(Connection connection, String reason) {}
        });
        hub.listen(JobNodes.address(ServiceReader.endpoint("address", study.address)), Set.of("north"));
        site = Site.start((SiteSpec) ServiceReader.read(study.settings("north")));
    }

    @AfterAll
    static void stop() {
        site.close();
        hub.close();
    }

    @BeforeEach
    void takeTheDefaults() throws IOException {
        study.writeSite("north", "");
        Files.writeString(study.data("north"), StudyFiles.rows("north", StudyFiles.ROWS));
    }

    private static String formula(String terms, String more) {
        return "model { loss = least-squares, formula = \"score ~ " + terms + "\"\n" + more + " }";
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("analysts", "policy.analysts = [others]", PLAIN),
                arguments("datasets", "", PLAIN + "data.dataset = genome"),
                arguments("allow", "", PLAIN + "model.features = [age, income]"),
                arguments("allow", "", PLAIN + "model.features = [age, IN_COME]"),
                arguments("allow", "", PLAIN + "model.weight = income"),
                arguments("allow", "", PLAIN + "model.complete-on = [income]"),
                arguments("allow", "", PLAIN + "model { std-errors = clustered, cluster-by = income }"),
                arguments("allow", "", formula("age + log(income)", "")),
                arguments("allow", "", formula("age + offset(income)", "")),
                arguments("allow", "", formula("age", "subset = \"income > 30000\"")),
                arguments("min-rows", "policy.min-rows = 121", PLAIN),
                arguments("min-rows", "", formula("1", "subset = \"age > 78.5\"")),
                arguments("min-cell", "", PLAIN + "model.features = [age, rare]"),
                arguments("min-cell", "", PLAIN + "model { target = rare, positive = [leprosy] }"),
                arguments("min-cell", "", formula("I(age > 90)", "")),
                arguments("min-cell", "", formula("pmax(age, 90)", "")),
                arguments("min-cell", "", formula("cut(age, c(0, 60, 90, 120))", "")),
                arguments("min-cell", "", formula("smoker:twin", "")),
                arguments("min-cell", "policy.min-cell = 21", formula("sex * ward", "")),
                arguments("min-cell", "", formula("smoker + twin", "")),
                arguments("min-cell", "", formula("exp(age)", "")),
                arguments("min-cell", "", formula("bmi + I(bmi + (age > 90))", "")),
                arguments("min-cell", "", formula("bmi", "subset = \"age < 90\"")),
                arguments("min-cell", "", formula("cut(age, c(0, 60, 90))", "")),
                arguments("min-cell", "policy.min-cell = 2", formula("gappy", "subset = \"age < 90 & !is.na(gappy)\"")),
                arguments("max-parameter-share", "policy.max-parameter-share = 0.024", PLAIN),
                arguments("max-parameter-share", "policy.max-parameter-share = 0.04", formula("sex * ward", "")),
                arguments(
                        "max-parameter-share",
                        "policy.max-parameter-share = 0.03",
                        PLAIN + "model.site-effects = true"),
                arguments(
                        "max-parameter-share",
                        "policy.max-parameter-share = 0.04",
                        PLAIN + "model { loss = multinomial, target = ward }"),
                arguments("max-evaluations", "policy.max-evaluations = 0", PLAIN),
                arguments("data", "", PLAIN + "model { loss = poisson, target = rare }"),
                arguments("data", "", formula("log(96 - age)", "")),
                arguments("data", "polcy.min-rows = 50", PLAIN));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesAndSendsNothingElse(String rule, String policy, String settings) throws Exception {
        study.writeSite("north", policy);
        String id = JobIds.create("model");

        String refusal = refusalOf(id, study.submission(settings));

        assertThat(refusal).startsWith("refuses the job by its rule " + rule + ":");
        assertThat(refusal.replaceAll("'[^']*'", "")).doesNotContainPattern("\\d");
        assertThat(refusal).doesNotContain("leprosy", "97", study.root.toString());
        assertThat(study.audit("north", id))
                .singleElement()
                .satisfies(line -> assertThat(line)
                        .containsEntry("event", "refused")
                        .containsEntry("rule", rule)
                        .containsEntry("analyst", StudyFiles.ANALYST)
                        .containsKeys("model", "time"));
    }

    /** Also shows that the listener hears a site's datagrams. */
    @Test
    void agreesAtTheLimitsAndThenSaysHello() throws Exception {
        study.writeSite(
                "north",
                "policy { min-rows = 120, min-cell = 20, max-parameter-share = 0.05, analysts = [study-team] }");
        String id = JobIds.create("model");
        try (Transport unused = offer(id, study.submission(formula("sex * ward", "")))) {
            Jvms.await(
                    "a hello",
                    () -> HEARD.contains(new FromSite.Agreed(id))
                            && HEARD.stream().anyMatch(TransportEvent.Received.class::isInstance));
        }
        CONNECTION
                .join()
                .send(Messages.encode(new ToSite.Closed(id, Ending.INTERRUPTED)))
                .join();
        awaitSilence();
    }

    @Test
    void aRefusalDoesNotTellWhetherAColumnOrAPersonExists() throws Exception {
        assertThat(refusalOf(formula("age + incone", "")).replace("incone", "income"))
                .isEqualTo(refusalOf(formula("age + income", "")));
        assertThat(refusalOf(formula("1", "subset = \"age == 96\"")))
                .isEqualTo(refusalOf(formula("1", "subset = \"age == 97\"")));
    }

    @Test
    void refusesWhereItCannotWriteItsAudit() throws Exception {
        Files.createDirectories(study.root.resolve("north/taken"));
        study.writeSite("north", "audit = taken");

        assertThat(refusalOf(PLAIN)).contains("its rule audit");
    }

    @Test
    void refusesRowsThatDifferLittleFromEarlierOnesAlsoInANewFile() throws Exception {
        study.writeSite("north", "policy.min-difference = 3");
        Job earlier = SubmissionReader.job(study.submission(PLAIN));
        new RowHistory(study.root.resolve("north/runs/north/rows"))
                .add(
                        SiteRows.read(
                                        "north",
                                        DataFile.of(study.data("north")),
                                        ((ProblemSpec.Fit) earlier.problem()).model())
                                .fingerprints(),
                        3);

        assertThat(refusalOf(formula("gappy", ""))).contains("its rule min-difference");
        List<String> lines = new ArrayList<>(
                StudyFiles.rows("north", StudyFiles.ROWS + 2).lines().toList());
        Collections.reverse(lines.subList(1, lines.size()));
        Files.writeString(study.data("north"), String.join("\r\n", lines));
        assertThat(refusalOf(PLAIN)).contains("its rule min-difference");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"costs\": {\"agents\": 2, \"class\": \"java.lang.Object\"}}",
                "{\"data\": {\"file\": \"rows.csv\"}, \"model\": {\"loss\": \"logistic\", \"target\": \"death\"}}",
                "{\"network\": {\"file\": \"rows.csv\"}, \"model\": {\"loss\": \"logistic\", \"target\": \"death\"}}",
                "{\"model\": {\"loss\": \"logistic\", \"target\": ${HOME}}}",
                "{ include \"north.conf\" }"
            })
    void takesNoCodeAndNoPath(String settings) throws Exception {
        assertThat(refusalOf(JobIds.create("model"), new Submission("a.conf", "trial", List.of(), List.of(), settings)))
                .isEqualTo("refuses the job by its rule job: it takes only a well-formed model.");
    }

    private static String refusalOf(String settings) throws InterruptedException {
        return refusalOf(JobIds.create("model"), study.submission(settings));
    }

    private static String refusalOf(String id, Submission submission) throws InterruptedException {
        try (Transport unused = offer(id, submission)) {
            Object answer = HEARD.poll(2, TimeUnit.MINUTES);
            List<Object> more = awaitSilence();
            assertThat(answer).isInstanceOf(FromSite.Refused.class);
            assertThat(more).isEmpty();
            assertThat(study.jobFolder("north", id)).doesNotExist();
            return ((FromSite.Refused) answer).message();
        }
    }

    private static Transport offer(String id, Submission submission) {
        Transport transport = hub.transport(id, Routes.star(List.of("hub", "north", "south"), 0, 0));
        transport.open(HEARD::add);
        CONNECTION
                .join()
                .send(Messages.encode(
                        new ToSite.Offer(id, StudyFiles.ANALYST, submission.at(List.of("north", "south")))))
                .join();
        return transport;
    }

    /** Gives all that leaves before the site has refused one more job, as it takes them in order. */
    private static List<Object> awaitSilence() throws InterruptedException {
        String id = JobIds.create("last");
        List<Object> before = new ArrayList<>();
        try (Transport unused = offer(id, study.submission(PLAIN + "data.dataset = none"))) {
            while (true) {
                Object next = requireNonNull(HEARD.poll(2, TimeUnit.MINUTES));
                if (next instanceof FromSite.Refused refused && refused.job().equals(id)) {
                    return before;
                }
                before.add(next);
            }
        }
    }
}
