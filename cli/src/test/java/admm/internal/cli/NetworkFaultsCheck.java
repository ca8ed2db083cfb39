package admm.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Real JVMs behind firewalls, and with an operator's mistakes. .ci/network runs it. */
class NetworkFaultsCheck {
    @TempDir
    Path folder;

    @RegisterExtension
    final RealNodes nodes = new RealNodes(() -> folder);

    private final List<Integer> ports = Jvms.freePorts(4);

    @Test
    void silencedConnectionsAreReplacedAndChangeNoBit() throws Exception {
        try (ForgetfulFirewall toHub = new ForgetfulFirewall(ports.get(0));
                ForgetfulFirewall toSite = new ForgetfulFirewall(ports.get(1))) {
            Files.writeString(nodes.job(), """
                    costs { agents = 4, type = quadratic, hessian = { uniform = [4, 40] }, center = { normal = [5, 10] }, seed = 1 }
                    solver.rho = 0.2
                    run { checkpoint-every = 0s, wait-for-node = 2m }
                    nodes.hub { address = "127.0.0.1:%s", bind = "127.0.0.1:%s", coordinator = true, heads = [1] }
                    nodes.site { address = "127.0.0.1:%s", bind = "127.0.0.1:%s", agents = [1, 2, 3, 4] }
                    """.formatted(toHub.port(), ports.get(0), toSite.port(), ports.get(1)));
            Process hub = nodes.start("hub", "--out", "hub");
            nodes.start("site", "--out", "site");
            for (List<ForgetfulFirewall> firewalls : List.of(List.of(toHub, toSite), List.of(toHub), List.of(toSite))) {
                awaitProgress(hub);
                firewalls.forEach(ForgetfulFirewall::forget);
            }
            awaitProgress(hub);
            nodes.assertExit(0, "hub", "site");
        }
        assertThat(hubLog())
                .contains("Node site does not answer", "Node site is back")
                .doesNotContain("Going on from");
        nodes.assertUndisturbed(folder.resolve("hub"));
    }

    @Test
    void theHubSaysWhyASiteIsMissingAndTakesItOnceItIsRight() throws Exception {
        Files.writeString(folder.resolve("a.csv"), "y,x\n1,2\n2,1\n4,5\n");
        Path rows = Files.writeString(folder.resolve("b.csv"), "y,x\n3,1\n5,4\nSECRET,2\n2,2\n");
        Files.writeString(nodes.job(), """
                data.files = [a.csv, b.csv]
                model { loss = least-squares, target = y }
                nodes.hub { address = "127.0.0.1:%s", coordinator = true, agents = [a], tls = certs/hub }
                nodes.site { address = "127.0.0.1:%s", agents = [b], tls = certs/site }
                """.formatted(ports.get(0), ports.get(1)));
        Invocation.of("certs", "all", nodes.job()).exits(0);
        nodes.start("hub", "--out", "hub");
        awaitAtHub("Waiting for site to join");

        node("site").isRefusedWith("SECRET");
        awaitAtHub("Node site could not start: it cannot use its data");
        Files.writeString(rows, Files.readString(rows).replace("SECRET", "7"));

        node("stie").isRefusedWith("no node named 'stie'");
        awaitAtHub("Node stie is refused: the coordinator's job has no such node");

        node("site", "--set=nodes.site.address=\"127.0.0.1:" + ports.get(2) + "\"")
                .isRefusedWith("Node site is refused: its job gives it the address");
        awaitAtHub("Node site is refused: its job gives it the address");

        node("site", "--resume").exits(2);
        awaitAtHub("Node site could not start: it cannot use its run folder");

        Invocation closed = Invocation.of(
                "check", nodes.job(), "--name=site", "--set=nodes.site.bind=\"127.0.0.1:" + ports.get(3) + "\"");
        assertThat(closed.exits(2).out()).contains("Calls to this node do not get through");
        awaitAtHub("Node site has called, but cannot be called back");
        assertThat(Invocation.of("check", nodes.job(), "--name=site").exits(0).out())
                .contains("get through from node hub");

        node("site").exits(0);
        nodes.assertExit(0, "hub");
        assertThat(hubLog()).doesNotContain("SECRET");
        nodes.assertUndisturbed(folder.resolve("hub"));
    }

    private Invocation node(String name, String... more) {
        return Invocation.of(Stream.concat(
                        Stream.of("node", nodes.job(), "--name", name, "--out", folder.resolve(name)), Stream.of(more))
                .toArray());
    }

    /** Two more checkpoints, as one may have been under way. */
    private void awaitProgress(Process hub) throws InterruptedException {
        long before = checkpoints();
        Jvms.await("the run to go on", () -> checkpoints() > before + 1 || !hub.isAlive());
        assertThat(checkpoints()).as(nodes.output("hub")).isGreaterThan(before + 1);
    }

    private long checkpoints() {
        return hubLog().lines()
                .filter(line -> line.contains("Checkpoint of round"))
                .count();
    }

    private void awaitAtHub(String words) throws InterruptedException {
        Jvms.await(words, () -> hubLog().contains(words));
    }

    private String hubLog() {
        return Jvms.read(folder.resolve("hub/run.log"));
    }
}
