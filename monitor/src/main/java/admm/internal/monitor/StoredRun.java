package admm.internal.monitor;

import admm.internal.coordinator.RoundRecord;
import admm.internal.core.BadInputException;
import admm.internal.engine.records.Disk;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads back what a run folder holds. A run that was killed may have left any part of it. */
final class StoredRun {
    private static final int COLUMNS = 9;

    private StoredRun() {}

    static RunData read(Path folder, String name) {
        boolean hasAccount = Files.exists(folder.resolve(Account.FILE));
        boolean hasResult = Files.exists(folder.resolve(RunFolder.RESULT));
        if (!hasAccount && !hasResult && !Files.exists(folder.resolve(Recorder.CONVERGENCE))) {
            throw new BadInputException(folder + (Files.isDirectory(folder) ? " holds no run." : " is not a folder.")
                    + " Name a folder that `admm run` or `admm node` wrote, such as one under runs/.");
        }
        List<RoundRecord> curve = curve(folder).points();
        Map<?, ?> account = hasAccount ? Account.read(folder).fields() : Map.of();
        StoredJson result = hasResult ? RunFolder.result(folder) : null;
        // A run that was resumed, and is running or was killed, still has the result of its earlier end.
        int lastRound = curve.isEmpty() ? 0 : curve.get(curve.size() - 1).round();
        boolean wentOn = result != null && result.has("rounds") && lastRound > result.number("rounds");
        if (wentOn) {
            account = new HashMap<>(account);
            account.keySet().removeAll(Set.of("status", "message", "verdict"));
        }
        boolean unfinished = wentOn || (hasAccount && account.get("status") == null);
        return new RunData(name, account, result == null || unfinished ? Map.of() : result.fields(), curve);
    }

    static List<Mark> marks(Path folder) {
        return Files.exists(folder.resolve(Account.FILE))
                ? Account.read(folder).objects("marks").stream().map(Mark::read).toList()
                : List.of();
    }

    static Curve curve(Path folder) {
        Path file = folder.resolve(Recorder.CONVERGENCE);
        Curve curve = new Curve();
        if (!Files.exists(file)) {
            return curve;
        }
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            lines.readLine();
            int number = 2;
            for (String line = lines.readLine(); line != null; number++) {
                String next = lines.readLine();
                Optional<RoundRecord> round = parse(line);
                // The last line is torn if the run is writing it, or died doing so.
                if (round.isEmpty() && next != null) {
                    throw new BadInputException(file + ", line " + number + ": this is not a row of " + COLUMNS
                            + " numbers. Restore the file as the run wrote it.");
                }
                round.ifPresent(curve::add);
                line = next;
            }
        } catch (IOException unreadable) {
            throw new BadInputException("Cannot read " + Disk.explain(file, unreadable), unreadable);
        }
        return curve;
    }

    private static Optional<RoundRecord> parse(String line) {
        String[] cells = line.split(",", -1);
        if (cells.length < COLUMNS) {
            return Optional.empty();
        }
        try {
            double[] row = new double[COLUMNS];
            for (int column = 1; column < COLUMNS; column++) {
                row[column] = cells[column].isEmpty() ? Double.NaN : Double.parseDouble(cells[column]);
            }
            return Optional.of(new RoundRecord(
                    Integer.parseInt(cells[0]), row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8]));
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }
}
