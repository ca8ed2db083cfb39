package admm.internal.cli.hub;

import admm.internal.cli.common.Interruption;
import admm.internal.core.Words;
import admm.internal.engine.records.ResultDocument;
import admm.internal.engine.records.RunFolder;
import admm.internal.hub.client.HubClient;
import admm.internal.hub.client.HubLostException;
import admm.internal.hub.message.JobEnd;
import admm.internal.hub.message.JobIds;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a job to its end, copies its run folder, and prints what `admm run` would. */
record JobFollower(HubOptions hub, boolean json, PrintWriter out, PrintWriter err) {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    /** Returns the exit code. {@code folder} is null for a new one under runs/. */
    int follow(HubClient client, String id, @Nullable Path folder) throws IOException {
        Interruption.stopWith(client::interrupt);
        try {
            JobEnd end = client.await(id, line -> LOG.atLevel(line.level()).log(Words.printable(line.text())));
            boolean worthAFolder = end.rounds() > 0 || !end.summary().isEmpty();
            Path copy = folder == null ? JobIds.folder(Path.of("runs"), id) : folder;
            if (worthAFolder) {
                client.fetch(id, copy);
            }
            print(end, worthAFolder ? copy : null);
            return end.ending().cause().exitCode();
        } catch (HubLostException lost) {
            throw lost.withAdvice(
                    "The hub keeps the job. Get it with " + hub.fetchCommand(id) + ", or end it with `admm cancel`.");
        }
    }

    private void print(JobEnd end, @Nullable Path copy) throws IOException {
        String message = Printer.printable(end.ending().message());
        if (json) {
            Path result = copy == null ? null : copy.resolve(RunFolder.RESULT);
            out.print(
                    result != null && Files.exists(result)
                            ? Files.readString(result)
                            : ResultDocument.ofEnding(end.ending()));
            err.println(message);
        } else if (end.summary().isEmpty()) {
            err.println(message);
        } else {
            out.println("\n" + message + "\nRun folder: " + copy + "\n" + Printer.printable(end.summary()));
        }
    }
}
