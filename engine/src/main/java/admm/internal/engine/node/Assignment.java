package admm.internal.engine.node;

import admm.internal.agent.Agent;
import admm.internal.agent.NodeCheckpointer;
import admm.internal.coordinator.Coordinator;
import admm.internal.coordinator.plan.RunSpec;
import admm.internal.core.Digests;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.network.Topology;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.tuning.OfflineRate;
import admm.internal.engine.Version;
import admm.internal.head.Head;
import admm.internal.job.CostSpec;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Role;
import admm.internal.protocol.Senders;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.problem.AgreedCosts;
import admm.internal.protocol.problem.AgreedFit;
import admm.internal.protocol.problem.AgreedPrograms;
import admm.internal.protocol.problem.ProblemKind;
import admm.internal.transport.membership.Membership;
import admm.internal.transport.wire.Codec;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one node needs to play its part.
 *
 * @param layouts from the agents' names
 * @param wrapper may put other roles around the plain ones
 */
public record Assignment(
        Membership membership,
        Function<List<String>, Layout> layouts,
        LocalProblems locals,
        RunSpec spec,
        UnaryOperator<NodeRoles> wrapper) {

    /** Refuses a bad network or placement at once, if the agents' names are known. */
    public static Assignment of(
            Deployment deployment,
            Topology topology,
            Averaging averaging,
            LocalProblems locals,
            RunSpec spec,
            String jobDigest,
            boolean namesComeFromData,
            Duration patience) {
        Function<List<String>, Layout> layouts = names -> {
            Layout layout = deployment.layout(topology.connect(names), averaging);
            HeapNeed.of(layout, deployment.self())
                    .requireWithin(Runtime.getRuntime().maxMemory());
            return layout;
        };
        Layout known = locals.names().isEmpty() ? null : layouts.apply(locals.names());
        boolean cluster = deployment.isCluster();
        Membership membership = new Membership(
                deployment.names(),
                deployment.self(),
                deployment.leader(),
                cluster ? Version.current() + "+" + Codec.fingerprint() : "",
                cluster ? Digests.of(jobDigest + deployment.signature()) : "",
                namesComeFromData && cluster ? locals.names() : List.of(),
                locals.sharedRows(),
                patience);
        return new Assignment(
                membership, known == null ? layouts : names -> known, locals, spec, UnaryOperator.identity());
    }

    /** {@code options} are the job's, or those with a warm start or an offline rate's settings. */
    public static Assignment of(
            Job job, Deployment deployment, LocalProblems locals, SolverOptions options, @Nullable OfflineRate rate) {
        ProblemSpec.Fit fit = job.problem() instanceof ProblemSpec.Fit given ? given : null;
        String warmStart = options.start() instanceof Start.Warm warm
                ? Arrays.toString(warm.values()) + warm.dual().fingerprint()
                : "";
        String iterates = Digests.of(job.digest() + options.rho() + options.relaxation() + warmStart);
        RunSpec spec = new RunSpec(
                options,
                kindOf(job),
                publicCosts(job.problem()),
                rate,
                iterates,
                job.run().checkpointEvery());
        return of(
                deployment,
                job.topology(),
                job.averaging(),
                locals,
                spec,
                job.digest(),
                fit != null && fit.data().agentNames().isEmpty(),
                job.run().waitForNode());
    }

    /** Has the coordinator's observer told every agent's iterates, in each round that is a multiple of {@code every}. */
    public Assignment tracing(int every) {
        return new Assignment(membership, layouts, locals, spec.tracing(every), wrapper);
    }

    public static ProblemKind kindOf(Job job) {
        if (job.problem() instanceof ProblemSpec.Programs programs) {
            return new AgreedPrograms.Kind(programs.shared(), job.topology() instanceof Topology.Peers);
        }
        if (!(job.problem() instanceof ProblemSpec.Fit fit)) {
            return AgreedCosts.KIND;
        } else if (job.run().describeOnly()) {
            return AgreedFit.kindThatDescribes(fit.model());
        }
        return job.run().bySite() ? AgreedFit.kindBySite(fit.model()) : AgreedFit.kind(fit.model());
    }

    private static @Nullable List<ConvexCost> publicCosts(ProblemSpec problem) {
        if (problem instanceof ProblemSpec.Explicit explicit
                && explicit.costs().stream().allMatch(CostSpec.BuiltIn.class::isInstance)) {
            return explicit.costs().stream()
                    .map(spec -> ((CostSpec.BuiltIn) spec).cost())
                    .toList();
        }
        return null;
    }

    public Assignment wrapping(UnaryOperator<NodeRoles> around) {
        return new Assignment(membership, layouts, locals, spec, around);
    }

    /** Fresh roles for an attempt. */
    public NodeRoles roles(List<String> roster, Store store, Consumer<RunEvent> observer, LongSupplier nanoClock) {
        Layout layout = layouts.apply(roster);
        int node = membership.self();
        Map<Integer, Role<ToAgent>> agents = new LinkedHashMap<>();
        for (int agent : layout.agentsOn(node)) {
            agents.put(
                    agent, new Agent(agent, layout, locals.of(layout.network().name(agent)), nanoClock));
        }
        Map<Integer, Role<Contribution>> heads = new LinkedHashMap<>();
        for (int cluster : layout.headsOn(node)) {
            heads.put(cluster, new Head(cluster, layout.network().members(cluster)));
        }
        return wrapper.apply(new NodeRoles(
                layout,
                node,
                new Senders(layout, spec.kind() instanceof AgreedPrograms.Kind programs && programs.peers()),
                agents,
                heads,
                new NodeCheckpointer(node, layout, store),
                node == layout.coordinatorNode() ? new Coordinator(layout, spec, store, observer, nanoClock) : null));
    }
}
