package admm.internal.hub.queue;

import admm.internal.hub.message.Messages;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.service.FileParts;
import admm.internal.hub.service.Tasks;
import admm.internal.protocol.Ending;
import admm.internal.transport.dial.Connection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Sends a site the results of a job, each part once the last has left, and then the word that it has ended. */
final class ResultDelivery {
    private final Connection site;
    private final Path folder;
    private final ToSite.Closed end;
    private final Tasks tasks;

    private ResultDelivery(Connection site, Path folder, ToSite.Closed end, Tasks tasks) {
        this.site = site;
        this.folder = folder;
        this.end = end;
        this.tasks = tasks;
    }

    /** A job that has no result brings none: the message of its end is all that a site learns. */
    static void start(Connection site, Path folder, ToSite.Closed end, Tasks tasks) {
        Ending.Cause cause = end.ending().cause();
        tasks.run(() ->
                new ResultDelivery(site, folder, end, tasks).send(cause.isFinal() ? ToSite.RESULTS : List.of(), 0));
    }

    private void send(List<String> files, long offset) {
        if (files.isEmpty()) {
            var unused = site.send(Messages.encode(end));
            return;
        }
        List<String> others = files.subList(1, files.size());
        try {
            byte[] bytes = FileParts.read(folder.resolve(files.get(0)), offset);
            boolean last = bytes.length < FileParts.BYTES;
            var unused = site.send(Messages.encode(new ToSite.ResultPart(end.job(), files.get(0), offset, bytes)))
                    .thenAccept(sent -> {
                        if (sent) {
                            tasks.run(() -> send(last ? others : files, last ? 0 : offset + bytes.length));
                        }
                    });
        } catch (NoSuchFileException notOfThisRun) {
            send(others, 0);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
