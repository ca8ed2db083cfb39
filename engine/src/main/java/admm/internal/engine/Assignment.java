package admm.internal.engine;

import admm.internal.agent.Agent;
import admm.internal.agent.Keeper;
import admm.internal.coordinator.Brief;
import admm.internal.coordinator.Coordinator;
import admm.internal.coordinator.OfflineRate;
import admm.internal.coordinator.RunEvent;
import admm.internal.core.cost.Cost;
import admm.internal.core.network.Topology;
import admm.internal.core.solver.Averaging;
import admm.internal.core.solver.SolverOptions;
import admm.internal.core.solver.Start;
import admm.internal.head.Head;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.Problem;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.delivery.Codec;
import admm.internal.protocol.delivery.Membership;
import admm.internal.protocol.store.Digests;
import admm.internal.protocol.store.Store;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one node needs to play its part.
 *
 * @param layouts from the agents' names
 */
public record Assignment(
        Membership membership, Function<List<String>, Layout> layouts, Holdings holdings, Brief brief) {

    /** Refuses a bad network or placement at once, if the agents' names are known. */
    public static Assignment of(
            Deployment deployment,
            Topology topology,
            Averaging averaging,
            Holdings holdings,
            Brief brief,
            String jobDigest,
            boolean namesComeFromData,
            Duration patience) {
        Function<List<String>, Layout> layouts = names -> deployment.layout(topology.connect(names), averaging);
        Layout known = holdings.names().isEmpty() ? null : layouts.apply(holdings.names());
        boolean cluster = deployment.isCluster();
        Membership membership = new Membership(
                deployment.names(),
                deployment.self(),
                deployment.leader(),
                cluster ? Version.current() + "+" + Codec.fingerprint() : "",
                cluster ? Digests.of(jobDigest + deployment.signature()) : "",
                namesComeFromData && cluster ? holdings.names() : List.of(),
                holdings.sharedRows(),
                patience);
        return new Assignment(membership, known == null ? layouts : names -> known, holdings, brief);
    }

    /** {@code options} are the job's, or those with a warm start or an offline rate's settings. */
    public static Assignment of(
            Job job, Deployment deployment, Holdings holdings, SolverOptions options, @Nullable OfflineRate rate) {
        Problem.Fit fit = job.problem() instanceof Problem.Fit given ? given : null;
        String warmStart = options.start() instanceof Start.Warm warm ? Arrays.toString(warm.values()) : "";
        String iterates = Digests.of(job.digest() + options.rho() + options.relaxation() + warmStart);
        Brief brief = new Brief(
                options,
                fit == null ? null : fit.model(),
                publicCosts(job.problem()),
                rate,
                iterates,
                job.run().checkpointEvery());
        return of(
                deployment,
                job.topology(),
                job.averaging(),
                holdings,
                brief,
                job.digest(),
                fit != null && fit.data().agentNames().isEmpty(),
                job.run().waitForNode());
    }

    private static @Nullable List<Cost> publicCosts(Problem problem) {
        if (problem instanceof Problem.Explicit explicit
                && explicit.costs().stream().allMatch(CostSpec.BuiltIn.class::isInstance)) {
            return explicit.costs().stream()
                    .map(spec -> ((CostSpec.BuiltIn) spec).cost())
                    .toList();
        }
        return null;
    }

    /** Fresh roles for an attempt. */
    Cast cast(List<String> roster, Store store, Consumer<RunEvent> observer, LongSupplier nanoClock) {
        Layout layout = layouts.apply(roster);
        int node = membership.self();
        Map<Integer, Role<ToAgent>> agents = new LinkedHashMap<>();
        for (int agent : layout.agentsOn(node)) {
            agents.put(
                    agent, new Agent(agent, layout, holdings.of(layout.network().name(agent)), nanoClock));
        }
        Map<Integer, Role<Contribution>> heads = new LinkedHashMap<>();
        for (int cluster : layout.headsOn(node)) {
            heads.put(cluster, new Head(cluster, layout.network().members(cluster)));
        }
        return new Cast(
                layout,
                node,
                agents,
                heads,
                new Keeper(node, layout, store),
                node == layout.coordinatorNode() ? new Coordinator(layout, brief, store, observer, nanoClock) : null);
    }
}
