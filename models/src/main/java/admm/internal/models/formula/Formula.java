package admm.internal.models.formula;

import admm.internal.core.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A model formula in R's notation. A dot is filled in later, since each site finds its own columns. */
public final class Formula {
    public static final String KEY = "model.formula";

    private final Syntax right;
    private final String text;
    private final LeftSide response;
    private final TermAlgebra algebra;
    private final ExpandedFormula written;

    private Formula(FormulaParser.Sides sides) {
        right = sides.right();
        text = sides.left().text() + " ~ " + right.text();
        response = LeftSide.of(sides.left());
        // With a column for the dot, a variable that occurs only in a product with it counts as used.
        List<String> anyColumn = List.of("");
        algebra = new TermAlgebra(right, anyColumn);
        written = ExpandedFormula.of(algebra, List.of(), response);
    }

    public static Formula parse(String text) {
        return new Formula(FormulaParser.formula(KEY, text));
    }

    /** In a standard spelling, which parses to the same formula. */
    public String text() {
        return text;
    }

    public LeftSide response() {
        return response;
    }

    public boolean intercept() {
        return algebra.intercept();
    }

    public boolean hasDot() {
        return algebra.hasDot();
    }

    /** Where the formula first asks for strata, if it does. */
    public Optional<Position> strata() {
        return written.strata().stream().map(ColumnExpression::position).findFirst();
    }

    /** Where the formula first has an offset, if it does. */
    public Optional<Position> offset() {
        return written.offsets().stream().map(ColumnExpression::position).findFirst();
    }

    /** Where an offset first reads the column, if one does. */
    public Optional<Position> offsetOf(String column) {
        Names sought = Names.ofColumns(List.of(column));
        return written.offsets().stream()
                .flatMap(offset -> offset.mentions().stream())
                .filter(mention -> sought.find(mention.column()) >= 0)
                .map(ColumnExpression.Mention::position)
                .findFirst();
    }

    /** Every place at which it names a column, on either side. */
    public List<ColumnExpression.Mention> mentions() {
        return Stream.of(response.parts(), written.inputs(), written.offsets(), written.strata(), written.removed())
                .flatMap(List::stream)
                .flatMap(expression -> expression.mentions().stream())
                .filter(mention -> !mention.column().isEmpty())
                .toList();
    }

    /** What the formula says of the levels of an input or of the outcome, if a function makes that a category. */
    public Optional<ColumnExpression.LevelOrder> levelOrder(String name) {
        return Stream.concat(response.parts().stream(), written.inputs().stream())
                .filter(expression -> expression.name().equals(name))
                .findFirst()
                .map(ColumnExpression::order);
    }

    public ExpandedFormula expand(List<String> dot) {
        return hasDot() ? ExpandedFormula.of(new TermAlgebra(right, dot), dot, response) : written;
    }

    @Override
    public String toString() {
        return text;
    }
}
