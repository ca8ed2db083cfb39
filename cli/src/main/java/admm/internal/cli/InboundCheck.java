package admm.internal.cli;

import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.transport.NodeAddress;
import admm.internal.transport.artery.ArterySettings;
import admm.internal.transport.artery.TrialCalls;
import admm.internal.transport.tls.PeerProbe;
import java.util.List;

/** Whether calls to a node's address get through to it. Only a call from the coordinator's machine can show that. */
record InboundCheck(State state, String detail) {
    enum State {
        OPEN,
        CLOSED,
        UNTESTED
    }

    static InboundCheck of(Deployment deployment, boolean insecure, List<PeerProbe> peers) {
        if (!deployment.isCluster()) {
            return new InboundCheck(State.UNTESTED, "are not needed, as the job has no other node");
        }
        ArterySettings settings = deployment.arterySettings(insecure);
        NodeAddress own = deployment.addresses().get(deployment.self());
        try {
            settings.requireBindable();
        } catch (BadInputException unusable) {
            return settings.isOwnHost()
                    ? new InboundCheck(
                            State.UNTESTED,
                            "are not tested, as " + own.bind()
                                    + " is in use. Stop the node, if it runs, and check again.")
                    : new InboundCheck(
                            State.UNTESTED,
                            "are not tested, as " + own.bind().host()
                                    + " is not an address of this machine. If the node is to run here, set nodes."
                                    + own.name() + ".bind.");
        }
        if (deployment.own().coordinator()) {
            return new InboundCheck(
                    State.UNTESTED, "are tested by `admm check --name` on the other nodes, once this one runs");
        }
        String leader = deployment.names().get(deployment.leader());
        if (peers.stream()
                .noneMatch(probe -> probe.peer().name().equals(leader) && probe.state() == PeerProbe.State.ANSWERS)) {
            return new InboundCheck(State.UNTESTED, "are not tested. Check again once node " + leader + " answers.");
        }
        return TrialCalls.isCalledBack(settings)
                ? new InboundCheck(State.OPEN, "get through from node " + leader)
                : new InboundCheck(
                        State.CLOSED,
                        "do not get through: node %s has not called back. Check nodes.%s.address and its bind, that the coordinator's job has the same, and that the firewall lets it in."
                                .formatted(leader, own.name()));
    }
}
