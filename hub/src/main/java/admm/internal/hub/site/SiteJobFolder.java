package admm.internal.hub.site;

import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.ResultDocument;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import admm.internal.hub.message.JobIds;
import admm.internal.hub.message.ToSite;
import admm.internal.hub.policy.Refusal;
import admm.internal.job.service.Submission;
import admm.internal.protocol.Ending;
import admm.internal.protocol.checkpoint.Store;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A job's folder at a site: what was asked, the checkpoints while it runs, and then its result. */
record SiteJobFolder(Path path) {
    private static final int FORMAT = 1;
    private static final String OFFER = "job.json";
    private static final String END = "end.json";
    private static final String INCOMING = ".partial";

    static SiteJobFolder of(Path parent, String id) {
        return new SiteJobFolder(JobIds.folder(parent, id));
    }

    /** Whether the site has agreed to the job, and not heard of its end. */
    boolean isOpen() {
        return Files.exists(path.resolve(OFFER)) && !Files.exists(path.resolve(END));
    }

    /** Refuses an id that another job has had. */
    void open(ToSite.Offer offer) throws IOException {
        Submission submission = offer.submission();
        String text = new Json()
                .put("format", FORMAT)
                .put("id", offer.job())
                .put("analyst", offer.analyst())
                .put("dataset", submission.dataset())
                .put("sites", submission.participants())
                .put("settings", submission.settings())
                .toString();
        Path file = path.resolve(OFFER);
        if (!Files.exists(file)) {
            Disk.makeFolder(path);
            Disk.writeDurably(file, text);
        } else if (!isOpen() || !Files.readString(file).equals(text)) {
            throw new Refusal(Refusal.Rule.JOB, "it has had another job of this id");
        }
    }

    String analyst() {
        return StoredJson.read(path.resolve(OFFER), "a job of a site", FORMAT).text("analyst");
    }

    /** A part that comes again writes the same bytes. */
    void receive(ToSite.ResultPart part) throws IOException {
        if (ToSite.RESULTS.contains(part.file())) {
            try (FileChannel file = FileChannel.open(
                    path.resolve(part.file() + INCOMING), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                if (part.offset() > file.size()) {
                    throw new IOException("a part of " + part.file() + " is missing");
                }
                Channels.newOutputStream(file.position(part.offset())).write(part.bytes());
            }
        }
    }

    /** Keeps the results that have come, and drops the checkpoints. */
    void close(Ending ending) throws IOException {
        for (String name : ToSite.RESULTS) {
            Path incoming = path.resolve(name + INCOMING);
            if (Files.exists(incoming)) {
                Disk.syncIfPossible(incoming);
                Files.move(incoming, path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        Store checkpoints = RunFolder.checkpointsIn(path);
        for (String name : checkpoints.list()) {
            checkpoints.delete(name);
        }
        Disk.write(path.resolve(END), ResultDocument.ofEnding(ending).toString());
    }
}
