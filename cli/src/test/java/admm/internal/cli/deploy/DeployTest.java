package admm.internal.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.cli.Invocation;
import admm.internal.engine.node.Deployment;
import admm.internal.job.NodeSpec;
import admm.internal.job.config.JobReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeployTest {
    private static final Path EXAMPLE = Path.of("../config/examples/compose.conf");

    @TempDir
    Path dir;

    private Path project;

    @BeforeEach
    void install() throws IOException {
        for (String part : List.of("bin", "lib", "licenses", "examples")) {
            Files.writeString(
                    Files.createDirectories(dir.resolve("home").resolve(part)).resolve("file"), part);
        }
        System.setProperty("admm.home", dir.resolve("home").toString());
        project = dir.resolve("a project");
    }

    @AfterEach
    void uninstall() {
        System.clearProperty("admm.home");
    }

    @Test
    void theRootComposeFileIsWhatDeployWritesForTheExample() throws IOException {
        Invocation.of("deploy", EXAMPLE, "--out", project).exits(0);
        String expected = Files.readString(project.resolve("docker-compose.yml"))
                .replace("./job.conf", "./config/examples/compose.conf")
                .replace("./certs", "./config/examples/certs")
                .replace("./data/", "./config/examples/synthetic/")
                .replace("/job/data/", "/job/synthetic/")
                .replace("./rate.json", "./cli/target/compose-rate.json")
                .replace("PACKAGE: admm", "PACKAGE: cli/target/home");
        assertThat(Files.readString(Path.of("../docker-compose.yml"))).isEqualTo(expected);
        assertThat(addresses(EXAMPLE)).isEqualTo(addresses(project.resolve("job.conf")));
        assertThat(project.resolve("Dockerfile")).hasSameBinaryContentAs(Path.of("../Dockerfile"));
        assertThat(project.resolve("admm/lib/file")).hasContent("lib");
    }

    @Test
    void oneFileIsSplitSoThatEachContainerHasOnlyItsOwnRowsAndKey() throws IOException {
        StringBuilder rows = new StringBuilder("site,x,y\n");
        Random random = new Random(1);
        List<String> sites = List.of("St. Mary's", "007", "coordinator", "true");
        for (int row = 0; row < 40; row++) {
            rows.append(sites.get(row % 4) + "," + random.nextGaussian() + "," + random.nextGaussian() + "\n");
        }
        Files.writeString(dir.resolve("all.csv"), rows);
        Path job = job(
                "data { file = all.csv, split-by = site }\nmodel { loss = least-squares, target = y, site-effects = true }");
        Invocation.of("deploy", job, "--out", project).exits(0);

        assertThat(service("agent-007"))
                .contains("./data/007.csv", "./certs/agent-007")
                .containsOnlyOnce("./data")
                .containsOnlyOnce("./certs");
        assertThat(service("coordinator-2")).contains("./data/coordinator.csv");
        assertThat(service("st-mary-s") + service("agent-true")).doesNotContain("./runs");
        assertThat(service("coordinator") + service("head-1") + service("setup"))
                .doesNotContain("./data");
        assertSameResult(job, "--json");
    }

    @Test
    void aProjectTakesItsNetworkFileAlongAndBringsTheOfflineRate() throws IOException {
        Files.writeString(dir.resolve("my net.csv"), "1,2\n2,3\n3,4\n4,5\n");
        Path job = job(
                "costs { type = quadratic, hessian = 2, center = { normal = [0, 1] }, seed = 3 }\nnetwork.file = \"my net.csv\"");
        assertThat(Invocation.of("deploy", job, "--out", dir.resolve("first"), "--agent-nodes", 2)
                        .exits(0)
                        .out())
                .contains("Agents share containers")
                .doesNotContain("head-1");
        Files.move(dir.resolve("first"), project);

        assertThat(service("agents-2")).contains("./network/my-net.csv");
        assertThat(service("coordinator")).contains("--rate=/job/rate.json");
        assertSameResult(job, "--rate=" + project.resolve("rate.json"));
    }

    @Test
    void aJobsOwnNodesKeepTheirRolesAndLimits() throws IOException {
        Invocation.of(
                        "deploy",
                        EXAMPLE,
                        "--out",
                        project,
                        "--set=nodes.north.min-rows=50",
                        "--set=nodes.north.address=\"example.org:9\"")
                .exits(0);
        NodeSpec north = JobReader.read(project.resolve("job.conf"), List.of()).nodes().stream()
                .filter(node -> node.name().equals("north"))
                .findAny()
                .orElseThrow();
        assertThat(north.address().orElseThrow()).hasToString("north:2551");
        assertThat(north.minRows()).isEqualTo(50);
        assertThat(north.agents()).containsExactly("north");
    }

    @Test
    void aRefusalTouchesNothing() {
        Invocation.of("deploy", EXAMPLE, "--out", dir.resolve("home")).isRefusedWith("never overwritten");
        assertThat(dir.resolve("home/bin/file")).exists();
        Invocation.of("deploy", EXAMPLE, "--out", project, "--set=nodes.north.agents=[nobody]")
                .isRefusedWith("no such agent");
        System.setProperty("admm.home", dir.resolve("gone").toString());
        Invocation.of("deploy", EXAMPLE, "--out", project).isRefusedWith("Cannot write the project");
        assertThat(project).doesNotExist();
    }

    private void assertSameResult(Path job, String option) throws IOException {
        Invocation.of("run", job, "--out", dir.resolve("given"), option).exits(0);
        Invocation.of("run", project.resolve("job.conf"), "--out", dir.resolve("deployed"), option)
                .exits(0);
        assertThat(Invocation.bitsIn(dir.resolve("deployed"))).isEqualTo(Invocation.bitsIn(dir.resolve("given")));
    }

    private Path job(String text) throws IOException {
        return Files.writeString(dir.resolve("job.conf"), text);
    }

    private String service(String name) throws IOException {
        Matcher service = Pattern.compile("(?s)\n  " + name + ":\n.*?\n\n")
                .matcher(Files.readString(project.resolve("docker-compose.yml")));
        assertThat(service.find()).as("a service named %s", name).isTrue();
        return service.group();
    }

    private static List<String> addresses(Path job) {
        return JobReader.read(job, List.of()).nodes().stream()
                .map(node -> node.name() + " " + Deployment.addressOf(node).address() + " "
                        + Deployment.addressOf(node).bind() + " "
                        + node.tls().orElseThrow().getFileName())
                .toList();
    }
}
