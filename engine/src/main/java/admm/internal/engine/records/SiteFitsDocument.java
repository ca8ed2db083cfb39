package admm.internal.engine.records;

import admm.internal.models.study.OwnFit;
import admm.internal.models.study.SiteFits;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The field by_site of result.json, and by-site.csv. */
final class SiteFitsDocument {
    private SiteFitsDocument() {}

    static Json of(SiteFits table) {
        Json withheld = new Json();
        for (int site = 0; site < table.sites().size(); site++) {
            String reason = table.fits().get(site).withheld();
            if (reason != null) {
                withheld.put(table.sites().get(site), reason);
            }
        }
        return new Json()
                .put("sites", table.sites())
                .put("withheld", withheld)
                .put(
                        "coefficients",
                        table.slopes().stream().map(k -> coefficient(table, k)).toList());
    }

    private static Json coefficient(SiteFits table, int k) {
        Optional<SiteFits.Heterogeneity> found = table.heterogeneity(k);
        return new Json()
                .put("name", table.names().get(k))
                .put("i_squared", found.map(SiteFits.Heterogeneity::iSquared).orElse(null))
                .put("q", found.map(SiteFits.Heterogeneity::q).orElse(null))
                .put("degrees", found.map(SiteFits.Heterogeneity::degrees).orElse(null))
                .put("p_value", found.map(SiteFits.Heterogeneity::pValue).orElse(null))
                .put("estimates", estimates(table, k));
    }

    /** With the intercepts and thresholds too. */
    static String csv(SiteFits table) {
        List<Json> rows = IntStream.range(0, table.names().size())
                .boxed()
                .flatMap(k -> estimates(table, k).stream()
                        .map(row -> row.put("name", table.names().get(k))))
                .toList();
        return CsvTable.of(rows, "name", "site", "value", "std_error", "lower", "upper");
    }

    private static List<Json> estimates(SiteFits table, int k) {
        return IntStream.range(0, table.sites().size())
                .mapToObj(site -> {
                    OwnFit.Estimate own = table.fits().get(site).of(k);
                    return new Json()
                            .put("site", table.sites().get(site))
                            .put("value", own.value())
                            .put("std_error", own.stdError())
                            .put("lower", own.lower())
                            .put("upper", own.upper());
                })
                .toList();
    }
}
