package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Start;
import java.nio.file.Path;
import java.util.List;

/** Starts a run from the solution of an earlier one. */
public final class WarmStart {
    private WarmStart() {}

    public static Start.Warm from(Path folder) {
        StoredJson result = RunFolder.result(folder);
        if (!result.has("solution")) {
            throw new BadInputException("The run in " + folder + " ended with no solution to start from.");
        }
        List<String> names = result.has("coefficients")
                ? result.objects("coefficients").stream()
                        .map(each -> each.text("name"))
                        .toList()
                : result.has("variables")
                        ? result.object("variables").fields().keySet().stream()
                                .map(String::valueOf)
                                .toList()
                        : List.of();
        double[] values = result.list("solution", Number.class).stream()
                .mapToDouble(Number::doubleValue)
                .toArray();
        if (!names.isEmpty() && names.size() != values.length) {
            throw new BadInputException(
                    result.file() + " is damaged: its coefficients and its solution differ in number.");
        }
        return new Start.Warm(names, values, MultipliersFile.in(folder));
    }
}
