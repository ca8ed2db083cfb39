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
final class ConvergenceCsv implements AutoCloseable {
    private static final String HEADER =
            "round,objective,primal_residual,dual_residual,step,error,predicted_rate,observed_rate,seconds\n";

    private final FileChannel channel;

    /** Keeps the rows up to the given round, and drops any later ones. */
    ConvergenceCsv(Path file, int round) throws IOException {
        long kept = round == 0 || !Files.exists(file) ? 0 : lengthOfLines(file, round + 1);
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                .truncate(kept)
                .position(kept);
        if (kept == 0) {
            write(HEADER);
        }
    }

    void append(List<RoundRecord> rounds) throws IOException {
        StringBuilder rows = new StringBuilder();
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
        write(rows.toString());
    }

    /** The shortest text that reads back as the same bits. */
    static String cell(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "";
    }

    void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void write(String text) throws IOException {
        Channels.newOutputStream(channel).write(text.getBytes(StandardCharsets.US_ASCII));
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
