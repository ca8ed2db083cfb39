package admm.internal.models.schema;

import admm.internal.models.formula.Formula;
import java.util.List;

/**
 * What a site adds to its profile for a formula.
 *
 * @param dot the columns for which the dot stands at this site
 */
public record FormulaProfile(List<String> dot, List<InputMoments> moments) {
    static FormulaProfile of(SiteData data, ModelSpec model) {
        Formula formula = model.formula();
        return new FormulaProfile(
                data.dot(), formula == null ? List.of() : InputMoments.of(formula.expand(data.dot()), data.columns()));
    }
}
