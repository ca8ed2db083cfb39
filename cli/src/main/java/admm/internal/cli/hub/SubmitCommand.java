package admm.internal.cli.hub;

import admm.internal.cli.common.JobOptions;
import admm.internal.core.BadInputException;
import admm.internal.engine.records.Json;
import admm.internal.hub.client.HubClient;
import admm.internal.job.service.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Runs a fit on a hub's sites. It waits for them, streams the log, and copies the run folder.")
public final class SubmitCommand implements Callable<Integer> {
    @Mixin
    JobOptions options = new JobOptions();

    @Mixin
    HubOptions hub = new HubOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder's copy. Default: a new one under runs/.")
    @Nullable
    Path out;

    @Option(names = "--by-site", description = "Also gives each site's own estimates, I² and a forest plot.")
    boolean bySite;

    @Option(names = "--detach", description = "Prints the job's id once the hub has it, for `admm fetch`.")
    boolean detach;

    /** For another command whose job goes to a hub. */
    public static int submit(JobOptions options, HubOptions hub, @Nullable Path out) throws IOException {
        SubmitCommand command = new SubmitCommand();
        command.options = options;
        command.hub = hub;
        command.out = out;
        return command.call();
    }

    @Override
    public Integer call() throws IOException {
        if (bySite) {
            options.set("run.by-site=true");
        }
        Submission submission = options.readSubmission();
        if (out != null && detach) {
            throw new BadInputException("--detach copies nothing. Give --out to `admm fetch`.");
        } else if (out != null) {
            HubClient.requireRoom(out, null);
        }
        try (HubClient client = hub.open()) {
            String id = client.submit(submission);
            if (detach) {
                options.out().print(options.json() ? new Json().put("format", 1).put("id", id) : id + "\n");
                return 0;
            }
            LoggerFactory.getLogger("admm.run").info("Job       {}", id);
            return new JobFollower(hub, options.json(), options.out(), options.err()).follow(client, id, out);
        }
    }
}
