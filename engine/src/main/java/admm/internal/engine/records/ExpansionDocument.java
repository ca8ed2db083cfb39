package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.models.formula.Recurrence;
import admm.internal.models.schema.Expansion;
import admm.internal.models.schema.InputMoments;
import admm.internal.models.schema.Term;
import java.util.List;

/** The part of model.json that lets new rows get a formula's columns. */
final class ExpansionDocument {
    private ExpansionDocument() {}

    static Json of(Expansion expansion) {
        return new Json()
                .put("text", expansion.formula())
                .put("dot", expansion.dot())
                .put("categorical", expansion.categorical())
                .put("has_constant", expansion.hasConstant())
                .put(
                        "inputs",
                        expansion.inputs().stream()
                                .map(input ->
                                        new Json().put("name", input.name()).put("levels", input.levels()))
                                .toList())
                .put(
                        "moments",
                        expansion.moments().stream()
                                .map(each -> new Json()
                                        .put("input", each.input())
                                        .put("rows", each.rows())
                                        .put("alphas", each.recurrence().alphas())
                                        .put("betas", each.recurrence().betas()))
                                .toList());
    }

    /** {@code terms} are those that the file lists, without site effects, and that the formula must give. */
    static Expansion read(StoredJson json, List<Term> terms) {
        Expansion expansion = new Expansion(
                json.text("text"),
                json.list("dot", String.class),
                json.list("categorical", String.class),
                json.flag("has_constant"),
                json.objects("inputs").stream()
                        .map(input -> new Term(input.text("name"), input.list("levels", String.class)))
                        .toList(),
                json.objects("moments").stream().map(ExpansionDocument::moments).toList());
        if (!expansion.terms().equals(terms)) {
            throw new BadInputException(json.file() + " is damaged: its formula does not give its terms.");
        }
        return expansion;
    }

    private static InputMoments moments(StoredJson json) {
        Recurrence recurrence = new Recurrence(numbers(json, "alphas"), numbers(json, "betas"));
        return new InputMoments(json.text("input"), (long) json.number("rows"), recurrence);
    }

    private static double[] numbers(StoredJson json, String key) {
        return json.list(key, Number.class).stream()
                .mapToDouble(Number::doubleValue)
                .toArray();
    }
}
