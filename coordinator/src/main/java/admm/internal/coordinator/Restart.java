package admm.internal.coordinator;

import admm.internal.core.solver.WarmMultipliers;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCoordinator.Findings;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.Arrays;
import java.util.List;

/** A common point for all averages, and by agent the multipliers that hold it there. */
record Restart(double[] point, List<double[][]> multipliers) {
    static Restart at(double[] point, List<Findings> findings, Plan plan) {
        List<double[]> gradients = Inference.gradientsOf(findings);
        return new Restart(
                point,
                List.of(WarmMultipliers.balancing(
                        plan.network(), gradients, plan.formulation().nonsmooth(), point)));
    }

    ToAgent.Start of(int agent) {
        return new ToAgent.Start(point, multipliers.get(agent));
    }

    static void write(StateWriter out, Restart restart) {
        out.vector(restart.point)
                .list(restart.multipliers, (to, rows) -> to.list(Arrays.asList(rows), StateWriter::vector));
    }

    static Restart read(StateReader in) {
        return new Restart(
                in.vector(), in.list(from -> from.list(StateReader::vector).toArray(double[][]::new)));
    }
}
