package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.protocol.Ending;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * run.json: whose run a folder holds, and how far it has come. Without it a node would not find its checkpoints, so it
 * has a copy.
 *
 * @param reading the {@link #JOB_READING} of the version that began the run
 * @param end how a node's run ended, once it has
 * @param finished whether a process has left the ended run in order
 */
record RunMarker(
        RunFolder.Owner owner, int reading, @Nullable KeptEnd end, boolean finished) {
    static final String NAME = "run.json";
    static final String COPY = "run.json.copy";

    /** Rises with each version that makes another digest of some unchanged job. The first release stored none. */
    static final int JOB_READING = 2;

    private static final int FORMAT = 1;

    /** {@code maxRounds} is the job's at that time. */
    record KeptEnd(Ending ending, int maxRounds) {}

    static RunMarker running(RunFolder.Owner owner) {
        return new RunMarker(owner, JOB_READING, null, false);
    }

    /** Empty if neither file is whole. One that names the expected owner comes first, as damage can be a changed digit. */
    static Optional<RunMarker> read(Path folder, RunFolder.Owner expected) {
        return Stream.of(NAME, COPY)
                .flatMap(name -> readFile(folder.resolve(name)).stream())
                .reduce((first, copy) -> !first.owner.equals(expected) && copy.owner.equals(expected) ? copy : first);
    }

    private static Optional<RunMarker> readFile(Path file) {
        StoredJson json;
        try {
            json = StoredJson.read(file, "the marker of a run folder", Integer.MAX_VALUE);
        } catch (BadInputException absentOrDamaged) {
            return Optional.empty();
        }
        json.requireFormat(FORMAT);
        try {
            return Optional.of(new RunMarker(
                    new RunFolder.Owner(json.text("job"), json.text("node")),
                    json.has("reading") ? (int) json.number("reading") : 1,
                    json.has("end") ? endOf(json.object("end")) : null,
                    json.flag("finished")));
        } catch (BadInputException | IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    private static KeptEnd endOf(StoredJson end) {
        return new KeptEnd(new Ending(Ending.Cause.valueOf(end.text("cause")), end.text("message")), (int)
                end.number("max_rounds"));
    }

    void write(Path folder) throws IOException {
        Json json = new Json()
                .put("format", FORMAT)
                .put("job", owner.job())
                .put("reading", reading)
                .put("node", owner.node())
                .put("finished", finished);
        if (end != null) {
            json.put(
                    "end",
                    new Json()
                            .put("cause", end.ending().cause().name())
                            .put("message", end.ending().message())
                            .put("max_rounds", end.maxRounds()));
        }
        Disk.writeDurably(folder.resolve(NAME), json.toString());
        try {
            Disk.write(folder.resolve(COPY), json.toString());
        } catch (IOException unwritable) {
            LoggerFactory.getLogger(RunMarker.class).debug("The marker has no current copy", unwritable);
        }
    }
}
