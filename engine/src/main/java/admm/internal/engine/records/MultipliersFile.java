package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.DualStart;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;

/** multipliers.json, which a run without Hessians leaves for a warm start. */
final class MultipliersFile {
    static final String NAME = "multipliers.json";
    private static final int FORMAT = 1;
    private static final String EXPECTED = "as a run wrote it; remove it to start from the solution alone";

    private MultipliersFile() {}

    static Json document(DualStart dual) {
        return new Json()
                .put("format", FORMAT)
                .put("rho", dual.rho())
                .put("error", dual.error())
                .put(
                        "agents",
                        dual.multipliers().stream()
                                .map(rows -> new Json()
                                        .put(
                                                "clusters",
                                                Arrays.stream(rows)
                                                        .map(row -> new Json().put("multiplier", row))
                                                        .toList()))
                                .toList());
    }

    /** Runs with Hessians, and those of the first release, leave no such file. */
    static DualStart in(Path folder) {
        Path file = folder.resolve(NAME);
        if (!Files.exists(file)) {
            return DualStart.NONE;
        }
        StoredJson json = StoredJson.read(file, EXPECTED, FORMAT);
        double rho = json.number("rho");
        double error = json.has("error") ? json.number("error") : Double.POSITIVE_INFINITY;
        if (!(rho > 0 && Double.isFinite(rho) && error >= 0)) {
            throw new BadInputException(file + " has rho = " + rho + " and error = " + error
                    + ", which no run ends with. It should be " + EXPECTED + ".");
        }
        return new DualStart(
                json.objects("agents").stream().map(MultipliersFile::rows).toList(),
                OptionalDouble.of(rho),
                error,
                false);
    }

    private static double[][] rows(StoredJson agent) {
        return agent.objects("clusters").stream()
                .map(cluster -> cluster.list("multiplier", Number.class).stream()
                        .mapToDouble(Number::doubleValue)
                        .toArray())
                .toArray(double[][]::new);
    }
}
