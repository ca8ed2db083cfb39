package admm.internal.monitor;

import admm.internal.core.network.ClusterNetwork;
import admm.internal.engine.Version;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.ProblemDocument;
import admm.internal.engine.records.ResultDocument;
import admm.internal.engine.records.StoredJson;
import admm.internal.models.schema.Schema;
import admm.internal.protocol.BusyAgent;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.NodeStatus;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunWords;
import admm.internal.protocol.problem.AgreedSubset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** monitor.json: what the page shows of a run beyond result.json and convergence.csv. */
final class Account {
    static final String FILE = "monitor.json";
    static final int FORMAT = 1;

    /** A network with more memberships is described but not drawn. */
    private static final int MAX_MEMBERSHIPS = 50_000;

    private static final int MAX_MODEL_LINES = 12;

    private Account() {}

    static StoredJson read(Path folder) {
        return StoredJson.read(folder.resolve(FILE), "the monitor's record of a run", FORMAT);
    }

    /** The network and the problem are large and never change, so a live page asks for them once. */
    static Json of(Picture run, boolean withNetwork) {
        RunIdentity subject = run.subject();
        Finished finished = run.finished();
        RunOutcome outcome = finished == null ? null : finished.outcome();
        Prediction prediction = run.prediction();
        Advanced leg = run.leg();
        Tuned tuned = run.tuned();
        Json account = new Json()
                .put("format", FORMAT)
                .put("job", subject.job())
                .put("node", subject.node())
                .put("coordinates", subject.coordinates())
                .put("version", Version.current())
                .put("tolerance", subject.tolerance())
                .put("max_rounds", subject.maxRounds())
                .put("round", run.round())
                .put("status", finished == null ? null : finished.status())
                .put("message", finished == null ? null : finished.ending().message())
                .put("verdict", outcome == null ? null : RunWords.verdict(outcome))
                .put("settings", tuned == null ? null : RunWords.settings(tuned.settings()))
                .put("prediction", prediction == null ? null : RunWords.prediction(prediction))
                .put("error", leg == null ? null : leg.error())
                .put("usable_rounds", leg == null ? 0 : leg.usableRounds())
                .put("marks", run.marks().stream().map(Mark::toJson).toList())
                .put("nodes", run.nodes().stream().map(Account::of).toList())
                .put("busy", run.busy().stream().map(BusyAgent::agent).toList())
                .put("efforts", of(run.efforts()));
        Planned plan = run.planned();
        if (!withNetwork) {
            return account;
        }
        ProblemDocument.putInto(
                account,
                subject.definition(),
                plan == null ? null : plan.schema().orElse(null));
        if (plan != null && !plan.sites().isEmpty()) {
            Json rows = ResultDocument.putRows(new Json(), plan.layout().network(), plan.sites());
            account.put("unused", UnusedRows.of(rows.fields()));
        }
        return plan == null ? account : account.put("network", of(plan));
    }

    private static Json of(NodeStatus node) {
        return new Json()
                .put("name", node.name())
                .put("state", node.state())
                .put("restarts", node.restarts())
                .put("detail", node.detail());
    }

    /** By agent. Whole microseconds keep the file of a large network short. */
    private static Json of(List<Effort> efforts) {
        long[] compute = new long[efforts.size()];
        long[] waiting = new long[compute.length];
        long[] bytes = new long[compute.length];
        for (int agent = 0; agent < compute.length; agent++) {
            Effort effort = efforts.get(agent);
            compute[agent] = effort.computeNanos() / 1000;
            waiting[agent] = effort.waitNanos() / 1000;
            bytes[agent] = effort.bytes();
        }
        return new Json()
                .put("compute_micros", compute)
                .put("wait_micros", waiting)
                .put("bytes", bytes);
    }

    private static Json of(Planned plan) {
        Layout layout = plan.layout();
        ClusterNetwork network = layout.network();
        List<int[]> clusters = new ArrayList<>();
        for (int cluster = 0; cluster < network.clusterCount() && network.memberships() <= MAX_MEMBERSHIPS; cluster++) {
            clusters.add(network.members(cluster));
        }
        int[] rows = new int[plan.sites().size()];
        for (int agent = 0; agent < rows.length; agent++) {
            rows[agent] = plan.sites().get(agent).rows();
        }
        Schema schema = plan.schema().orElse(null);
        List<String> model = new ArrayList<>(schema == null ? List.of() : schema.description());
        if (plan.problem() instanceof AgreedSubset subset) {
            model.add(Math.min(MAX_MODEL_LINES - 1, model.size()), subset.finding());
        }
        return new Json()
                .put("description", network.describe())
                .put("averaging", layout.averaging())
                .put("unknowns", plan.problem().names().size())
                .put("model", model.subList(0, Math.min(MAX_MODEL_LINES, model.size())))
                .put("agents", network.names())
                .put("rows", rows)
                .put("nodes", layout.nodes())
                .put("coordinator", layout.coordinatorNode())
                .put("agent_nodes", layout.agentNodes())
                .put("clusters", clusters);
    }
}
