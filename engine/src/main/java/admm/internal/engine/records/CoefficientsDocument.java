package admm.internal.engine.records;

import admm.internal.models.inference.FitSummary;
import admm.internal.models.inference.Ratios;
import admm.internal.models.schema.Schema;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The field coefficients of result.json, and coefficients.csv. */
final class CoefficientsDocument {
    private CoefficientsDocument() {}

    static List<Json> of(FitSummary fit, Schema schema) {
        Optional<Ratios> ratios = Ratios.of(schema);
        return IntStream.range(0, fit.coefficients().size())
                .mapToObj(k -> {
                    FitSummary.Coefficient each = fit.coefficients().get(k);
                    Json row = new Json()
                            .put("name", each.name())
                            .put("value", each.value())
                            .put("std_error", each.stdError())
                            .put("statistic", each.statistic())
                            .put("p_value", each.pValue())
                            .put("lower", each.lower())
                            .put("upper", each.upper());
                    ratios.ifPresent(ratio -> row.put("ratio", ratio.of(k, each.value()))
                            .put("ratio_lower", ratio.of(k, each.lower()))
                            .put("ratio_upper", ratio.of(k, each.upper())));
                    return row;
                })
                .toList();
    }

    static String csv(FitSummary fit, Schema schema) {
        return CsvTable.of(
                of(fit, schema),
                "name",
                "value",
                "std_error",
                "statistic",
                "p_value",
                "lower",
                "upper",
                "ratio",
                "ratio_lower",
                "ratio_upper");
    }
}
