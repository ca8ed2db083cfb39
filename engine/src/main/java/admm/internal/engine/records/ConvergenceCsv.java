package admm.internal.engine.records;

import admm.internal.protocol.event.RoundRecord;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.slf4j.LoggerFactory;

/** convergence.csv: a row per round, written as the run goes. A figure that is not known is an empty cell. */
final class ConvergenceCsv {
    private static final String HEADER =
            "round,objective,primal_residual,dual_residual,step,error,predicted_rate,observed_rate,seconds\n";

    /** Some 200,000 rounds, beyond which a disk that stays full must not fill the heap too. */
    private static final int MAX_WAITING_CHARACTERS = 32 << 20;

    private final Path file;
    private final int firstRound;

    /** Not on disk yet. They wait while it is full. */
    private final StringBuilder rows = new StringBuilder();

    /** Of what is whole on disk; negative until the file has been looked at. */
    private long length = -1;

    private boolean failing;

    /** Will keep the rows up to the given round, and drop any later ones. */
    ConvergenceCsv(Path file, int round) {
        this.file = file;
        this.firstRound = round;
    }

    void append(List<RoundRecord> rounds) {
        if (failing && rows.length() > MAX_WAITING_CHARACTERS) {
            return;
        }
        for (RoundRecord round : rounds) {
            rows.append(round.round());
            double[] cells = {
                round.objective(),
                round.primalResidual(),
                round.dualResidual(),
                round.step(),
                round.error(),
                round.predictedRate(),
                round.observedRate(),
                round.seconds()
            };
            for (double cell : cells) {
                rows.append(',').append(cell(cell));
            }
            rows.append('\n');
        }
    }

    /** The shortest text that reads back as the same bits. */
    static String cell(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
    }

    /** After a failure, only a durable write tries again. */
    void write(boolean durable) throws IOException {
        if (failing && !durable) {
            return;
        }
        failing = true;
        if (length < 0) {
            length = firstRound == 0 || !Files.exists(file) ? 0 : lengthOfLines(file, firstRound + 1);
            rows.insert(0, length == 0 ? HEADER : "");
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Channels.newOutputStream(channel.truncate(length).position(length))
                    .write(rows.toString().getBytes(StandardCharsets.US_ASCII));
            if (durable) {
                channel.force(false);
            }
        }
        length += rows.length();
        rows.setLength(0);
        failing = false;
    }

    private static long lengthOfLines(Path file, int lines) throws IOException {
        long length = 0;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            long position = 0;
            int left = lines;
            for (int next = in.read(); next >= 0 && left > 0; next = in.read()) {
                position++;
                if (next == '\n') {
                    length = position;
                    left--;
                }
            }
            if (left > 0) {
                LoggerFactory.getLogger("admm.run")
                        .warn(
                                "{} lacks {} of the rounds before the checkpoint. The result does not depend on them.",
                                file,
                                left);
            }
        }
        return length;
    }
}
