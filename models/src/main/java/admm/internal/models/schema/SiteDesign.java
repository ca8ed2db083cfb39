package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Names;
import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.GramSum;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.formula.Formula;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's design as one site can make it before the sites agree: with its own levels, and without site effects. */
public final class SiteDesign {
    /** The leverages cost as much as two Hessians, which a fit of more columns may never form. */
    private static final int MAX_COLUMNS = 1_000;

    /** Makes dependent columns harmless, and lowers a leverage of 1 far less than a policy looks at. */
    private static final double RIDGE = 1e-10;

    private final SiteData data;
    private final ModelSpec model;
    private final List<Column> columns;
    private final long width;

    private SiteDesign(SiteData data, ModelSpec model, List<Column> columns, long width) {
        this.data = data;
        this.model = model;
        this.columns = columns;
        this.width = width;
    }

    public static SiteDesign of(SiteData data, ModelSpec model) {
        List<Term> inputs =
                data.columns().stream().map(column -> term(column, model)).toList();
        Formula formula = model.formula();
        if (formula != null) {
            try {
                Expansion expansion = new Expansion(
                        formula.text(),
                        data.dot(),
                        model.declaredCategorical(),
                        model.intercept() || model.siteEffects(),
                        inputs,
                        InputMoments.of(formula.expand(data.dot()), data.columns()));
                return new SiteDesign(data, model, expansion.apply(data.columns()), widthOf(expansion.terms()));
            } catch (BadInputException tooFewValues) {
                // A polynomial that only the pooled rows define. Its input stands in for it.
                return new SiteDesign(data, model, data.columns(), widthOf(inputs));
            }
        }
        return new SiteDesign(data, model, data.columns(), widthOf(inputs));
    }

    private static Term term(Column column, ModelSpec model) {
        return new Term(
                column.name(), column instanceof Column.Labels text ? TermCells.levels(text, model) : List.of());
    }

    private static long widthOf(List<Term> terms) {
        return terms.stream().mapToLong(Term::width).sum();
    }

    /** The agreed model has these, and more if other sites have further levels or classes. */
    public long leastUnknowns(int sites) {
        long slopes = width + (model.siteEffects() ? sites - 1 : 0);
        int constant = model.intercept() || model.siteEffects() ? 1 : 0;
        int contrasts =
                data.target() instanceof Column.Labels classes && model.family().hasManyClasses()
                        ? Math.max(1, TermCells.levels(classes, model).size() - 1)
                        : 1;
        return switch (model.family().target()) {
            case NUMBER, BINARY -> slopes + constant;
            case CLASSES -> (slopes + constant) * contrasts;
            case ORDERED_CLASSES -> slopes + contrasts;
            case SURVIVAL -> slopes;
        };
    }

    /** Of any row, under a constant and the columns. It is 1 where a combination of them is 0 in all other rows. */
    public double largestLeverage() {
        List<IntToDoubleFunction> units = unitColumns();
        int dimension = units.size();
        int rows = data.rows();
        if (dimension == 0) {
            return 1.0 / rows;
        }
        GramSum sum = GramSum.of(dimension, rows);
        for (int first = 0; first < rows; first += GramSum.PANEL_ROWS) {
            int count = Math.min(GramSum.PANEL_ROWS, rows - first);
            for (int i = 0; i < count; i++) {
                fill(sum.panel()[i], units, first + i);
            }
            sum.add(count);
        }
        Cholesky factor = Cholesky.of(sum.total().plus(new Symmetric.Scalar(dimension, RIDGE)))
                .orElse(null);
        if (factor == null) {
            // Only values that overflow do this, and then one row dwarfs the rest.
            return 1;
        }
        double[] row = new double[dimension];
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            fill(row, units, i);
            factor.solveLower(row);
            largest = Math.max(largest, Vectors.dot(row, row));
        }
        return 1.0 / rows + largest;
    }

    private static void fill(double[] row, List<IntToDoubleFunction> units, int i) {
        for (int j = 0; j < units.size(); j++) {
            row[j] = units.get(j).applyAsDouble(i);
        }
    }

    /** Centred and of length 1, without the constant ones. Categories come last, the smallest first. */
    private List<IntToDoubleFunction> unitColumns() {
        return columns.stream()
                .sorted(Comparator.comparingInt(column ->
                        column instanceof Column.Labels text ? text.labels().size() : 0))
                .flatMap(SiteDesign::values)
                .limit(MAX_COLUMNS)
                .flatMap(values -> unit(values, data.rows()).stream())
                .toList();
    }

    private static Stream<IntToDoubleFunction> values(Column column) {
        if (column instanceof Column.Labels text) {
            // Two spellings of one level are one column.
            Names levels = Levels.index(TermCells.foundLevels(text));
            int[] ofLabel = text.labels().stream().mapToInt(levels::find).toArray();
            return Arrays.stream(ofLabel)
                    .distinct()
                    .skip(1)
                    .mapToObj(level -> row -> ofLabel[text.codes()[row]] == level ? 1 : 0);
        }
        double[] values = ((Column.Numbers) column).values();
        return Stream.of(row -> values[row]);
    }

    private static Optional<IntToDoubleFunction> unit(IntToDoubleFunction values, int rows) {
        double origin = values.applyAsDouble(0);
        double mean = origin
                + IntStream.range(0, rows)
                                .mapToDouble(row -> values.applyAsDouble(row) - origin)
                                .sum()
                        / rows;
        double length = Math.sqrt(IntStream.range(0, rows)
                .mapToDouble(row -> values.applyAsDouble(row) - mean)
                .map(distance -> distance * distance)
                .sum());
        return length == 0 ? Optional.empty() : Optional.of(row -> (values.applyAsDouble(row) - mean) / length);
    }
}
