package admm.internal.engine.records;

import admm.internal.models.study.CrossValidation;
import java.util.List;

/** The field cross_validation of result.json, and path.csv. */
final class PathDocument {
    private PathDocument() {}

    static Json of(CrossValidation path) {
        return new Json()
                .put("rule", path.choice())
                .put("l1", path.chosen().l1())
                .put("l1_min", path.steps().get(path.best()).l1())
                .put("l1_1se", path.steps().get(path.sparsest()).l1())
                .put("rounds", path.rounds())
                .put("path", steps(path));
    }

    static String csv(CrossValidation path) {
        return CsvTable.of(steps(path), "l1", "nonzero", "deviance", "held_out", "std_error");
    }

    private static List<Json> steps(CrossValidation path) {
        return path.steps().stream()
                .map(step -> new Json()
                        .put("l1", step.l1())
                        .put("nonzero", step.nonzero())
                        .put("deviance", step.deviance())
                        .put("held_out", path.mean(step))
                        .put("std_error", path.stdError(step)))
                .toList();
    }
}
