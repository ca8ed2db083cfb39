package admm.internal.cli;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.BadInputException;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.LiveNode;
import admm.internal.engine.records.NodeFolders;
import admm.internal.engine.records.RunFolder;
import admm.internal.job.Job;
import admm.internal.transport.artery.TrialCalls;
import admm.internal.transport.membership.StartFault;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Starts one node of the job's nodes section. After a crash it goes on with its unfinished run.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NodeCommand implements Callable<Integer> {
    @Mixin
    JobOptions options = new JobOptions();

    @Mixin
    RunFlags flags = new RunFlags();

    @Option(names = "--name", required = true, description = "The node's name in the job.")
    String name;

    @Override
    public Integer call() throws IOException {
        Job job = flags.read(options);
        Deployment deployment = deployment(job);
        try (LiveNode node = LiveNode.boot(deployment, job.run().insecure())) {
            try {
                return new Launch(job, options, flags, deployment, node)
                        .run(() -> folder(new RunFolder.Owner(job.digest(), name)));
            } catch (BadInputException refused) {
                node.couldNotStart(StartFault.FILES);
                throw refused;
            }
        }
    }

    private Deployment deployment(Job job) {
        try {
            return Deployment.of(job, name);
        } catch (BadInputException unknown) {
            // A node that dials is known by its certificate, and so has no way to give another name.
            if (!job.nodes().isEmpty()
                    && job.nodes().stream().allMatch(node -> node.via().isEmpty())) {
                Deployment any = Deployment.of(job, job.nodes().get(0).name());
                TrialCalls.giveUnknownName(
                        name, any.addresses(), any.leader(), job.run().insecure());
            }
            throw unknown;
        }
    }

    private RunFolder folder(RunFolder.Owner owner) {
        Path out = flags.out;
        return out != null
                ? NodeFolders.at(out, owner, flags.resume)
                : NodeFolders.under(RunFlags.RUNS, owner, flags.resume);
    }
}
