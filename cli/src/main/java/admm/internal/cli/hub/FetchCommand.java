package admm.internal.cli.hub;

import admm.internal.hub.client.HubClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Gets a submitted job's log, result and run folder. It waits for a job that has not ended.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class FetchCommand implements Callable<Integer> {
    @Parameters(paramLabel = "ID", description = "The job's id, as `admm jobs` lists it.")
    String id;

    @Mixin
    HubOptions hub = new HubOptions();

    @Mixin
    Printer printer = new Printer();

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder's copy. Default: runs/ID.")
    @Nullable
    Path out;

    @Override
    public Integer call() throws IOException {
        if (out != null) {
            HubClient.requireRoom(out, id);
        }
        try (HubClient client = hub.open()) {
            return new JobFollower(hub, printer.json, printer.out(), printer.err()).follow(client, id, out);
        }
    }
}
