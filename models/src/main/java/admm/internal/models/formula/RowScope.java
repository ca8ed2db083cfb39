package admm.internal.models.formula;

import admm.internal.core.BadInputException;
import java.util.List;
import java.util.function.UnaryOperator;

/** The rows on which expressions are evaluated, and how their cells are understood. */
public interface RowScope {
    int rows();

    Values column(String name);

    /** The number that a label spells, or NaN. */
    double number(String label);

    /** Gives one key to all spellings of a level of a column. */
    UnaryOperator<String> levelKey(String column);

    BadInputException error(int row, String message);

    /** Hears of a text that a column is compared with, but that none of these rows has. */
    void unmatched(Position position, String text, List<String> labels);
}
