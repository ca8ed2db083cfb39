package admm.internal.cli.hub;

import admm.internal.engine.records.Json;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.message.JobEnd;
import admm.internal.protocol.Ending;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Ends a submitted job, whether it is queued or running.")
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class CancelCommand implements Runnable {
    @Parameters(paramLabel = "ID", description = "The job's id, as `admm jobs` lists it.")
    String id;

    @Mixin
    HubOptions hub = new HubOptions();

    @Mixin
    Printer printer = new Printer();

    @Override
    public void run() {
        try (HubClient client = hub.open()) {
            JobEnd end = client.cancel(id);
            printer.print(
                    new Json().put("format", 1).put("id", id).put("status", end.status()),
                    end.ending().cause() == Ending.Cause.INTERRUPTED
                            ? "Job " + id + " is cancelled."
                            : "Job " + id + " had already ended: " + end.status() + ".");
        }
    }
}
