package admm.internal.cli;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.Words;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.node.LocalProblems;
import admm.internal.engine.records.Json;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.protocol.Ending;
import admm.internal.protocol.problem.LocalRows;
import admm.internal.transport.tls.Certificates;
import admm.internal.transport.tls.Credentials;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one node can find out before it starts. It opens only that node's files. */
record NodeCheck(
        NodeSpec node,
        LocalProblems locals,
        @Nullable Credentials credentials,
        NetworkCheck network,
        List<String> notes) {
    static NodeCheck of(Job job, String name, JobOptions options) {
        Deployment deployment = Deployment.of(job, name);
        NodeSpec own = deployment.own();
        LiveNode.checkTransport(deployment, job.run().insecure());
        LocalProblems locals = LocalProblems.read(job, deployment, options.plugins());
        locals.check();
        if (!locals.names().isEmpty()) {
            deployment.layout(job.topology().connect(locals.names()), job.averaging());
        }
        return new NodeCheck(
                own,
                locals,
                deployment.credentials().orElse(null),
                NetworkCheck.of(deployment, job.run().insecure()),
                Stream.concat(job.notes().stream(), locals.notes().stream()).toList());
    }

    /** Returns the exit code. */
    int print(JobOptions options) {
        if (options.json()) {
            options.out().print(document());
        } else {
            lines().forEach(line -> options.out().println(Words.printable(line)));
        }
        return network.showsFault() ? Ending.Cause.BAD_INPUT.exitCode() : 0;
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Node " + node.name()
                + node.address()
                        .map(address -> " at " + address)
                        .orElseGet(() -> " via " + node.via().orElseThrow())
                + (node.coordinator() ? ", the coordinator" : ""));
        node.heads().forEach(cluster -> lines.add("Head of cluster " + cluster));
        for (String agent : node.agents()) {
            lines.add("Agent " + agent
                    + rowsOf(agent).map(rows -> ": " + rows + " usable rows").orElse(""));
        }
        lines.add(
                credentials == null
                        ? "No certificate: plain TCP"
                        : "Certificate for " + describe(credentials.certificate()) + ", valid until "
                                + Certificates.expiry(credentials.certificate()));
        network.peers()
                .forEach(probe -> lines.add(
                        "Peer " + probe.peer().name() + " at " + probe.peer().address() + " " + probe.detail()));
        lines.add("Calls to this node " + network.inbound().detail());
        notes.forEach(note -> lines.add("Note: " + note));
        return lines;
    }

    private static String describe(X509Certificate certificate) {
        List<String> hosts = Certificates.hosts(certificate);
        return hosts.isEmpty() ? Certificates.holder(certificate) : String.join(", ", hosts);
    }

    private Json document() {
        Json certificate = credentials == null
                ? null
                : new Json()
                        .put("hosts", Certificates.hosts(credentials.certificate()))
                        .put(
                                "expires",
                                Certificates.expiry(credentials.certificate()).toString());
        return new Json()
                .put("format", 1)
                .put("node", node.name())
                .put("address", node.address().map(String::valueOf).orElse(null))
                .put("via", node.via().orElse(null))
                .put("coordinator", node.coordinator())
                .put("heads", node.heads())
                .put(
                        "agents",
                        node.agents().stream()
                                .map(agent -> new Json()
                                        .put("name", agent)
                                        .put("rows", rowsOf(agent).orElse(null)))
                                .toList())
                .put("certificate", certificate)
                .put(
                        "peers",
                        network.peers().stream()
                                .map(probe -> new Json()
                                        .put("name", probe.peer().name())
                                        .put("state", probe.state())
                                        .put("detail", probe.detail()))
                                .toList())
                .put(
                        "inbound",
                        new Json()
                                .put("state", network.inbound().state())
                                .put("detail", network.inbound().detail()))
                .put("notes", notes);
    }

    private Optional<Integer> rowsOf(String agent) {
        return locals.own().get(agent) instanceof LocalRows own
                ? Optional.of(own.rows().rows())
                : Optional.empty();
    }
}
