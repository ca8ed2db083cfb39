package admm.internal.monitor;

import admm.internal.core.BadInputException;
import admm.internal.core.FileErrors;
import admm.internal.engine.records.Json;
import admm.internal.engine.records.ModelFile;
import admm.internal.engine.records.ProblemDocument;
import admm.internal.engine.records.Recorder;
import admm.internal.engine.records.RunFolder;
import admm.internal.engine.records.StoredJson;
import admm.internal.protocol.event.RoundRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
        Map<Object, @Nullable Object> account =
                new LinkedHashMap<>(hasAccount ? Account.read(folder).fields() : Map.of());
        StoredJson result = hasResult ? RunFolder.result(folder) : null;
        // A run that was resumed, and is running or was killed, still has the result of its earlier end.
        int lastRound = curve.isEmpty() ? 0 : curve.get(curve.size() - 1).round();
        boolean wentOn = result != null && result.has("rounds") && lastRound > result.number("rounds");
        if (wentOn) {
            account.keySet().removeAll(Set.of("status", "message", "verdict"));
        }
        boolean unfinished = wentOn || (hasAccount && account.get("status") == null);
        // convergence.csv grows with every leg, while monitor.json is saved only now and then.
        if (unfinished && !(account.get("round") instanceof Number saved && saved.intValue() == lastRound)) {
            account.keySet().removeAll(Set.of("error", "usable_rounds", "prediction"));
            account.put("behind", true);
        }
        if (hasAccount) {
            StoredJson ended = unfinished ? null : result;
            account.put(
                    "marks",
                    marks(folder).stream()
                            .filter(mark -> holds(mark, ended, lastRound))
                            .map(mark -> mark.toJson().fields())
                            .toList());
        }
        if (account.get("model") == null && Files.exists(folder.resolve(ModelFile.NAME))) {
            account.put("model", partOfModel(folder).fields());
        }
        return new RunData(name, account, result == null || unfinished ? Map.of() : result.fields(), curve);
    }

    private static boolean holds(Mark mark, @Nullable StoredJson result, int lastRound) {
        return (result != null && result.has("settings"))
                ? mark.holdsUnder((long) result.object("settings").number("max_rounds"))
                : mark.roundLimit().orElse(lastRound) >= lastRound;
    }

    /** Earlier versions describe a fit only in model.json, which lacks the penalties and bounds. */
    private static Json partOfModel(Path folder) {
        StoredJson stored = ModelFile.stored(folder.resolve(ModelFile.NAME));
        Json model = new Json();
        for (String key : List.of("loss", "target", "weight", "exposure", "offset", "intercept")) {
            model.put(key, stored.fields().get(key));
        }
        if (stored.has("classes")) {
            stored.object("classes").fields().forEach((key, values) -> model.put(String.valueOf(key), values));
        }
        Map<String, List<String>> levels = new LinkedHashMap<>();
        stored.objects("terms").forEach(term -> levels.put(term.text("name"), term.list("levels", String.class)));
        return model.put("site_effects", stored.has("site_column"))
                .put("reference_levels", ProblemDocument.referenceLevels(levels, stored.list("names", String.class)));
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
            throw new BadInputException("Cannot read " + FileErrors.explain(file, unreadable), unreadable);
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
