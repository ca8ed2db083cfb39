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
import admm.internal.transport.tls.NodeNames;
import admm.internal.transport.tls.PeerProbe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one node can find out before it starts. It opens only that node's files. */
record NodeCheck(
        NodeSpec node,
        LocalProblems locals,
        @Nullable Credentials credentials,
        List<PeerProbe> peers,
        InboundCheck inbound,
        List<String> notes) {
    private static final int MAX_CALLS_AT_ONCE = 64;

    static NodeCheck of(Job job, String name, JobOptions options) {
        Deployment deployment = Deployment.of(job, name);
        NodeSpec own = deployment.own();
        LiveNode.checkTransport(deployment, job.run().insecure());
        LocalProblems locals = LocalProblems.read(job, deployment, options.plugins());
        locals.check();
        if (!locals.names().isEmpty()) {
            deployment.layout(job.topology().connect(locals.names()), job.averaging());
        }
        NodeNames names = new NodeNames(deployment.addresses());
        Credentials credentials = names.credentialsOf(Deployment.addressOf(own)).orElse(null);
        List<PeerProbe> peers = callPeers(deployment, names, credentials);
        return new NodeCheck(
                own,
                locals,
                credentials,
                peers,
                InboundCheck.of(deployment, job.run().insecure(), peers),
                Stream.concat(job.notes().stream(), locals.notes().stream()).toList());
    }

    private static List<PeerProbe> callPeers(
            Deployment deployment, NodeNames names, @Nullable Credentials credentials) {
        ExecutorService callers = Executors.newFixedThreadPool(MAX_CALLS_AT_ONCE);
        try {
            List<CompletableFuture<PeerProbe>> calls = deployment.addresses().stream()
                    .filter(peer -> !peer.name().equals(deployment.own().name()))
                    .map(peer -> CompletableFuture.supplyAsync(
                            () -> PeerProbe.of(peer, credentials == null ? null : credentials.context(names, peer)),
                            callers))
                    .toList();
            return calls.stream().map(CompletableFuture::join).toList();
        } finally {
            callers.shutdown();
        }
    }

    /** Returns the exit code. A silent peer is no fault, as nodes start in any order; a failed handshake or call back is. */
    int print(JobOptions options) {
        if (options.json()) {
            options.out().print(document());
        } else {
            lines().forEach(line -> options.out().println(Words.printable(line)));
        }
        return inbound.state() == InboundCheck.State.CLOSED
                        || peers.stream().anyMatch(probe -> probe.state() == PeerProbe.State.REFUSED)
                ? Ending.Cause.BAD_INPUT.exitCode()
                : 0;
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("Node " + node.name() + " at " + node.address() + (node.coordinator() ? ", the coordinator" : ""));
        node.heads().forEach(cluster -> lines.add("Head of cluster " + cluster));
        for (String agent : node.agents()) {
            lines.add("Agent " + agent
                    + rowsOf(agent).map(rows -> ": " + rows + " usable rows").orElse(""));
        }
        lines.add(
                credentials == null
                        ? "No certificate: plain TCP"
                        : "Certificate for " + String.join(", ", Certificates.hosts(credentials.certificate()))
                                + ", valid until " + Certificates.expiry(credentials.certificate()));
        peers.forEach(probe ->
                lines.add("Peer " + probe.peer().name() + " at " + probe.peer().address() + " " + probe.detail()));
        lines.add("Calls to this node " + inbound.detail());
        notes.forEach(note -> lines.add("Note: " + note));
        return lines;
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
                .put("address", node.address().toString())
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
                        peers.stream()
                                .map(probe -> new Json()
                                        .put("name", probe.peer().name())
                                        .put("state", probe.state())
                                        .put("detail", probe.detail()))
                                .toList())
                .put("inbound", new Json().put("state", inbound.state()).put("detail", inbound.detail()))
                .put("notes", notes);
    }

    private Optional<Integer> rowsOf(String agent) {
        return locals.own().get(agent) instanceof LocalRows own
                ? Optional.of(own.rows().rows())
                : Optional.empty();
    }
}
