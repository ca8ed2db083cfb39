package admm.internal.engine.records;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.job.text.Csv;
import admm.internal.protocol.ToCoordinator.Iterates;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.problem.AgreedProblem;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Every agent's x and λ in the user's units, as a CSV file that is written as the run goes. A disk that fails does not stop the run. */
public final class TraceFile implements Consumer<RunEvent>, AutoCloseable {
    private static final String HEADER = "round,agent,cluster,variable,x,lambda\n";

    private final Path file;
    private final int every;
    private final FileChannel channel;
    private final Writer out;
    private @Nullable Planned plan;
    private List<String> variables = List.of();
    private @Nullable String failure;

    private TraceFile(Path file, int every, FileChannel channel) {
        this.file = file;
        this.every = every;
        this.channel = channel;
        this.out = new BufferedWriter(Channels.newWriter(channel, StandardCharsets.UTF_8));
    }

    /** The file must be new, unless the run is resumed and the file is a trace. */
    public static TraceFile open(Path file, int every, boolean resumed) {
        try {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !(resumed && isTrace(file))) {
                throw new BadInputException(
                        file + " already exists, and is never overwritten. Name a new file for the trace.");
            }
            return new TraceFile(
                    file, every, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException unwritable) {
            throw new BadInputException(
                    "Cannot write the trace to " + FileErrors.explain(file, unwritable), unwritable);
        }
    }

    /** A run that was killed may have left only a part of the header. */
    private static boolean isTrace(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return HEADER.startsWith(new String(in.readNBytes(HEADER.length()), StandardCharsets.UTF_8));
        }
    }

    /** The rounds between two that are traced. */
    public int every() {
        return every;
    }

    /** Why the file lacks rounds. */
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void accept(RunEvent event) {
        if (failure != null) {
            return;
        }
        try {
            if (event instanceof Planned planned) {
                plan = planned;
                variables = planned.problem().names().stream().map(Csv::text).toList();
            } else if (event instanceof RunEvent.Started start) {
                keepUpTo(start.round());
            } else if (event instanceof RunEvent.Traced round) {
                for (Iterates agent : round.agents()) {
                    write(agent);
                }
            } else {
                out.flush();
            }
        } catch (IOException unwritable) {
            failure = "The trace is not whole. Cannot write " + FileErrors.explain(file, unwritable);
            LoggerFactory.getLogger("admm.run").warn("{} The run goes on without it.", failure);
        }
    }

    private void write(Iterates iterates) throws IOException {
        Planned planned = requireNonNull(plan);
        AgreedProblem problem = planned.problem();
        int agent = iterates.agent();
        String start =
                iterates.round() + "," + Csv.text(planned.layout().network().name(agent)) + ",";
        int[] places = problem.placesOf(agent);
        double[] estimate = problem.estimateForUser(agent, iterates.estimate());
        int[] clusters = planned.layout().network().clustersOf(agent);
        for (int row = 0; row < iterates.multipliers().length; row++) {
            double[] multiplier = problem.multiplierForUser(agent, iterates.multipliers()[row]);
            for (int k = 0; k < places.length; k++) {
                out.write(start + (problem.clusterOf(row, places[k], clusters) + 1) + "," + variables.get(places[k])
                        + "," + ConvergenceCsv.cell(estimate[k]) + "," + ConvergenceCsv.cell(multiplier[k]) + "\n");
            }
        }
    }

    /** Drops the later rounds, which a run that goes on from a checkpoint takes again. */
    private void keepUpTo(int round) throws IOException {
        out.flush();
        long kept = round == 0 ? 0 : lengthUpTo(round);
        channel.truncate(kept).position(kept);
        if (kept == 0) {
            out.write(HEADER);
        }
    }

    /** Of the header and the whole rows up to a round. A name in quotes may hold a line break. */
    private long lengthUpTo(int lastRound) throws IOException {
        long length = 0;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            long position = 0;
            long round = 0;
            boolean inRound = true;
            boolean quoted = false;
            for (int next = in.read(); next >= 0 && round <= lastRound; next = in.read()) {
                position++;
                inRound &= Character.isDigit(next);
                round = inRound ? 10 * round + (next - '0') : round;
                quoted ^= next == '"';
                if (next == '\n' && !quoted) {
                    length = position;
                    round = 0;
                    inRound = true;
                }
            }
        }
        return length;
    }

    /** A job that is refused before its first round leaves no file. The run's last event has flushed all rows. */
    @Override
    public void close() throws IOException {
        try (FileChannel open = channel) {
            if (open.size() == 0) {
                Files.deleteIfExists(file);
            }
        }
    }
}
