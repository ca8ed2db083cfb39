package admm.internal.hub.service;

import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.job.Job;
import admm.internal.job.NodeSpec;
import admm.internal.job.ProblemSpec;
import admm.internal.job.service.HubSpec;
import admm.internal.transport.Address;
import admm.internal.transport.dial.Connections;
import admm.internal.transport.dial.Routes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The nodes of a submitted job: the hub, with the coordinator and every head, and a node for each site's agent. */
public final class JobNodes {
    private static final int HUB = 0;

    private JobNodes() {}

    public static List<String> sitesOf(Job job) {
        return ((ProblemSpec.Fit) job.problem()).data().agentNames().orElseThrow();
    }

    /** Refuses a network that does not fit the sites. */
    public static Deployment of(Job job, String own) {
        List<String> sites = sitesOf(job);
        List<Integer> heads = IntStream.rangeClosed(
                        1, job.topology().connect(sites).clusterCount())
                .boxed()
                .toList();
        List<NodeSpec> nodes = new ArrayList<>(List.of(node(HubSpec.NODE, List.of(), heads)));
        sites.forEach(site -> nodes.add(node(site, List.of(site), List.of())));
        return new Deployment(nodes, own.equals(HubSpec.NODE) ? HUB : 1 + sites.indexOf(own), true);
    }

    /** The connections stand already, so the hub's contact needs no address. */
    private static NodeSpec node(String name, List<String> agents, List<Integer> heads) {
        NodeSpec.Endpoint none = new NodeSpec.Endpoint(name, 0);
        NodeSpec.Contact contact = agents.isEmpty()
                ? new NodeSpec.Listening(none, none)
                : new NodeSpec.Dialing(HubSpec.NODE, Optional.empty());
        return new NodeSpec(name, contact, agents.isEmpty(), agents, heads, Optional.empty(), 0, 0);
    }

    /** This process's node for one job. Closing it leaves the job, and keeps the connections and the actor system. */
    public static LiveNode start(LiveNode actors, Connections connections, String id, Deployment deployment) {
        return actors.forAnotherRun(connections.transport(id, Routes.star(deployment.names(), HUB, deployment.self())));
    }

    public static Address address(NodeSpec.Endpoint endpoint) {
        return new Address(endpoint.host(), endpoint.port());
    }
}
