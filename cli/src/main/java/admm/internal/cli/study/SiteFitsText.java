package admm.internal.cli.study;

import admm.internal.cli.common.TextTable;
import admm.internal.engine.records.StudyRecords;
import admm.internal.models.inference.Ratios;
import admm.internal.models.schema.Schema;
import admm.internal.models.study.OwnFit;
import admm.internal.models.study.SiteFits;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** Each site's own estimates, as ratios where the loss has those, and how much they differ. */
public final class SiteFitsText {
    private static final int MAX_COEFFICIENTS = 20;
    private static final int MAX_SITES = 20;

    private SiteFitsText() {}

    public static String of(SiteFits fits, Schema schema) {
        Optional<Ratios> ratios = Ratios.of(schema);
        DoubleFunction<String> shown =
                value -> CellText.cell("%.4g", ratios.isPresent() ? StrictMath.exp(value) : value);
        TextTable table = new TextTable(
                "By site", ratios.map(Ratios::title).orElse("Estimate"), "2.5 %", "97.5 %", "I²", "Pr(>Q)");
        for (int k : fits.slopes().stream().limit(MAX_COEFFICIENTS).toList()) {
            Optional<SiteFits.Heterogeneity> found = fits.heterogeneity(k);
            table.row(
                    fits.names().get(k),
                    "",
                    "",
                    "",
                    CellText.cell(
                            "%.0f%%", found.map(each -> 100 * each.iSquared()).orElse(null)),
                    CellText.pValue(found.map(SiteFits.Heterogeneity::pValue).orElse(null)));
            for (int site = 0; site < Math.min(MAX_SITES, fits.sites().size()); site++) {
                OwnFit.Estimate own = fits.fits().get(site).of(k);
                table.row(
                        "  " + fits.sites().get(site),
                        shown.apply(own.value()),
                        shown.apply(own.lower()),
                        shown.apply(own.upper()),
                        "",
                        "");
            }
        }
        return table
                + CellText.rest(MAX_COEFFICIENTS, fits.slopes().size(), "coefficients", StudyRecords.BY_SITE)
                + CellText.rest(MAX_SITES, fits.sites().size(), "sites", StudyRecords.BY_SITE);
    }
}
