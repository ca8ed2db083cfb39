package admm.internal.cli;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.Words;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.ResultDocument;
import admm.internal.engine.run.PooledProblem;
import admm.internal.job.Job;
import admm.internal.models.schema.Schema;
import admm.internal.protocol.problem.AgreedFit;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Reads the job and its files, and shows what was understood.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    JobOptions options = new JobOptions();

    @Option(
            names = "--name",
            description = "Checks only this node: its own files, its certificate, and whether its peers answer.")
    @Nullable
    String name;

    @Override
    public Integer call() {
        Job job = options.read();
        if (name != null) {
            return NodeCheck.of(job, name, options).print(options);
        }
        PooledProblem pooled = PooledProblem.of(job, options.plugins());
        pooled.locals().check();
        ClusterNetwork network = pooled.network();
        if (!job.nodes().isEmpty()) {
            Deployment.of(job, job.nodes().get(0).name())
                    .layout(job.topology().connect(network.names()), job.averaging());
        }
        Schema schema = pooled.problem() instanceof AgreedFit fit ? fit.schema() : null;
        List<String> notes = Stream.of(
                        job.notes(), pooled.locals().notes(), pooled.problem().warnings())
                .flatMap(List::stream)
                .toList();
        if (options.json()) {
            options.out().print(document(pooled).put("notes", notes));
            return 0;
        }
        PrintWriter out = options.out();
        out.println(network.agents() + " agents, "
                + (schema == null
                        ? pooled.problem().size()
                        : Words.count(pooled.formulation().dimension(), "unknown")) + ", method "
                + Words.of(job.solver().method()));
        out.println("Network: " + job.topology().describe() + "; " + Words.printable(network.describe()));
        pooled.problem().description().forEach(line -> out.println(Words.printable(line)));
        if (schema != null) {
            out.println(TerminalSummary.rows(
                    network, AgreedFit.sites(pooled.agents().profiles())));
        }
        notes.forEach(note -> out.println("Note: " + Words.printable(note)));
        return 0;
    }

    private static Json document(PooledProblem pooled) {
        ClusterNetwork network = pooled.network();
        Json json = new Json()
                .put("format", 1)
                .put("agents", network.names())
                .put("unknowns", pooled.problem().names())
                .put(
                        "clusters",
                        IntStream.range(0, network.clusterCount())
                                .mapToObj(cluster -> Arrays.stream(network.members(cluster))
                                        .mapToObj(network::name)
                                        .toList())
                                .toList());
        Schema schema = pooled.problem() instanceof AgreedFit fit ? fit.schema() : null;
        return schema == null
                ? json
                : ResultDocument.putRows(
                                json.put("rows", schema.rows()),
                                network,
                                AgreedFit.sites(pooled.agents().profiles()))
                        .put("model", schema.description());
    }
}
