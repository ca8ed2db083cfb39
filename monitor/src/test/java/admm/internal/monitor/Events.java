package admm.internal.monitor;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.job.Job;
import admm.internal.job.config.JobReader;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.NodesChanged;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.problem.AgreedCosts;
import admm.internal.protocol.problem.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Made-up events. */
final class Events {
    static final RunIdentity SUBJECT = subject("hub", 100_000);

    private Events() {}

    static RunIdentity subject(String node, int maxRounds) {
        return new RunIdentity(
                JobReader.parse(
                        "costs { agents = 2, type = quadratic, hessian = 1, center = 0 }",
                        Path.of("job.conf"),
                        List.of("solver.max-rounds=" + maxRounds)),
                node,
                true);
    }

    /** One cluster of the named agents, the last of which is on the node "far". */
    static Planned plan(List<String> names, Path folder) throws IOException {
        Job job = JobReader.read(
                Files.writeString(
                        folder.resolve("plan.conf"), "costs { agents = 2, type = quadratic, hessian = 1, center = 0 }"),
                List.of());
        ClusterNetwork network = ClusterNetwork.of(
                names, new int[][] {IntStream.range(0, names.size()).toArray()});
        int[] agentNodes = new int[names.size()];
        agentNodes[names.size() - 1] = 1;
        return new Planned(
                new Layout(network, Averaging.HEAD, List.of("hub", "far"), 0, agentNodes, new int[1]),
                AgreedCosts.KIND.agree(
                        network,
                        job.solver(),
                        Collections.nCopies(names.size(), new Profile.OfCost(1, ConvexCost.Knowledge.HESSIAN))),
                List.of());
    }

    /** A round takes 10 ms, and every figure has all its digits. */
    static RoundRecord round(int round, double predicted, double observed) {
        double step = Math.pow(0.9998, round) * (1.5 + Math.sin(round));
        return new RoundRecord(
                round, 1 + step, step / 3, step * 7, step, step * 11, predicted, observed, round / 100.0);
    }

    static Advanced leg(int first, int last, double predicted, double observed, List<Effort> efforts) {
        return new Advanced(
                IntStream.rangeClosed(first, last)
                        .mapToObj(round -> round(round, predicted, observed))
                        .toList(),
                1e-3,
                OptionalLong.of(300),
                last,
                efforts);
    }

    static Advanced leg(int first, int last) {
        return leg(first, last, 0.9, 0.9, List.of(Effort.NONE, Effort.NONE));
    }

    static NodesChanged far(NodeStatus.State state) {
        return new NodesChanged(List.of(
                new NodeStatus("hub", NodeStatus.State.UP, 0, ""),
                new NodeStatus("far", state, 0, state == NodeStatus.State.UP ? "" : "Node far does not answer.")));
    }
}
