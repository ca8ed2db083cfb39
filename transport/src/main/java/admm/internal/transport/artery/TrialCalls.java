package admm.internal.transport.artery;

import admm.internal.core.BadInputException;
import admm.internal.transport.Address;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.membership.StartFault;
import admm.internal.transport.tls.NodeNames;
import admm.internal.transport.tls.PeerProbe;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Calls to the leader by a process that will take no part in the run. */
public final class TrialCalls {
    /** Two handshakes between cold JVMs on a busy machine fit. */
    private static final Duration CALL_BACK_WAIT = Duration.ofSeconds(20);

    private TrialCalls() {}

    /** Listens as the node would, and returns whether the leader gets through. */
    public static boolean isCalledBack(ArterySettings settings) {
        try (Artery artery = Artery.start(settings)) {
            return artery.callBack(settings.leader())
                    .thenApply(called -> true)
                    .completeOnTimeout(false, CALL_BACK_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
    }

    /**
     * Shows the leader a name that no node has, so that it can say whom it turned away. The call goes out from the first
     * node whose certificate and address are usable here, as that is likely the one that was meant.
     */
    public static void giveUnknownName(String name, List<NodeAddress> nodes, int leader, boolean insecure) {
        for (int node = 0; node < nodes.size(); node++) {
            if (node != leader && callAs(name, nodes, node, leader, insecure)) {
                return;
            }
        }
    }

    /** Returns false if the node is not one of this machine. */
    private static boolean callAs(String name, List<NodeAddress> nodes, int node, int leader, boolean insecure) {
        try {
            List<NodeAddress> moved = new ArrayList<>(nodes);
            moved.set(node, offItsPort(nodes.get(node)));
            ArterySettings settings =
                    ArterySettings.of(moved, node, leader, insecure).callingItself(name);
            settings.requireBindable();
            if (answers(settings, leader)) {
                try (Artery artery = Artery.start(settings)) {
                    StartFault.OTHER.report(artery, leader);
                }
            }
            return true;
        } catch (BadInputException | IOException elsewhere) {
            return false;
        }
    }

    /** Returns within moments, where a start of Akka would take seconds. */
    static boolean answers(ArterySettings settings, int node) {
        NodeNames names = new NodeNames(settings.nodes());
        NodeAddress peer = settings.nodes().get(node);
        return PeerProbe.of(
                                peer,
                                names.credentialsOf(settings.own())
                                        .map(own -> own.context(names, peer))
                                        .orElse(null))
                        .state()
                == PeerProbe.State.ANSWERS;
    }

    /** On loopback all nodes are of this machine, and the real one may be about to need its port. */
    private static NodeAddress offItsPort(NodeAddress node) throws IOException {
        if (!node.address().isLoopback()) {
            return node;
        }
        try (ServerSocket spare =
                new ServerSocket(0, 1, InetAddress.getByName(node.address().host()))) {
            Address address = new Address(node.address().host(), spare.getLocalPort());
            return new NodeAddress(node.name(), address, address, node.tls());
        }
    }
}
