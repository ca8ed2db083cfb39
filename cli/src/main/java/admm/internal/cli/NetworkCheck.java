package admm.internal.cli;

import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.DialPlan;
import admm.internal.transport.dial.DialSettings;
import admm.internal.transport.dial.TrialDial;
import admm.internal.transport.tls.Credentials;
import admm.internal.transport.tls.NodeNames;
import admm.internal.transport.tls.PeerProbe;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What a node's calls to its peers, and theirs to it, come to. */
record NetworkCheck(List<PeerProbe> peers, InboundCheck inbound) {
    private static final int MAX_CALLS_AT_ONCE = 64;

    static NetworkCheck of(Deployment deployment, boolean insecure) {
        return deployment.dialPlan().map(plan -> ofDialing(plan, insecure)).orElseGet(() -> {
            List<PeerProbe> peers = callPeers(deployment);
            return new NetworkCheck(peers, InboundCheck.of(deployment, insecure, peers));
        });
    }

    /** A silent peer is no fault, as nodes start in any order. A failed handshake or call back is. */
    boolean showsFault() {
        return inbound.state() == InboundCheck.State.CLOSED
                || peers.stream().anyMatch(probe -> probe.state() == PeerProbe.State.REFUSED);
    }

    private static NetworkCheck ofDialing(DialPlan plan, boolean insecure) {
        return new NetworkCheck(
                dial(plan, insecure).stream().toList(),
                new InboundCheck(
                        InboundCheck.State.UNTESTED,
                        plan.bind().isPresent()
                                ? "are tested by `admm check --name` on the nodes that dial it, once this one runs"
                                : "are not needed, as it only dials out"));
    }

    private static Optional<PeerProbe> dial(DialPlan plan, boolean insecure) {
        DialSettings settings = plan.settings(insecure);
        return plan.dialed()
                .map(Deployment::addressOf)
                .map(peer -> TrialDial.failureOf(
                                settings.identity(), settings.target().orElseThrow())
                        .map(failure -> new PeerProbe(
                                peer,
                                failure.refused() ? PeerProbe.State.REFUSED : PeerProbe.State.SILENT,
                                "is not reached. " + failure.message().replace('\n', ' ')))
                        .orElseGet(
                                () -> new PeerProbe(peer, PeerProbe.State.ANSWERS, "answers, and lets this node in")));
    }

    private static List<PeerProbe> callPeers(Deployment deployment) {
        NodeNames names = new NodeNames(deployment.addresses());
        Optional<Credentials> credentials = deployment.credentials();
        ExecutorService callers = Executors.newFixedThreadPool(MAX_CALLS_AT_ONCE);
        try {
            List<CompletableFuture<PeerProbe>> calls = deployment.addresses().stream()
                    .filter(peer -> !peer.name().equals(deployment.own().name()))
                    .map(peer -> CompletableFuture.supplyAsync(
                            () -> PeerProbe.of(
                                    peer,
                                    credentials
                                            .map(own -> own.context(names, peer))
                                            .orElse(null)),
                            callers))
                    .toList();
            return calls.stream().map(CompletableFuture::join).toList();
        } finally {
            callers.shutdown();
        }
    }
}
