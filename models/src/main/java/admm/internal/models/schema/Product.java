package admm.internal.models.schema;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.models.formula.Basis;
import admm.internal.models.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One term of a formula, with a column for each choice of a column from every factor. The first factor runs fastest. */
record Product(List<Factor> factors) {
    /** A variable of the formula: its input as it is, or a basis applied to that. */
    record Factor(String name, Term input, @Nullable Basis basis) {
        List<String> names() {
            if (basis == null) {
                return input.coefficientNames();
            }
            return basis.width() == 1
                    ? List.of(name)
                    : IntStream.rangeClosed(1, basis.width())
                            .mapToObj(k -> name + k)
                            .toList();
        }

        /** NaN in a row whose level is unknown. Levels without a row share {@code zeros}. */
        private double[][] columns(Column column, double[] zeros) {
            if (column instanceof Column.Numbers numbers) {
                return basis == null ? new double[][] {numbers.values()} : basis.columns(numbers.values());
            }
            double[] levels = ((Column.Labels) column).placesAmong(input.levels());
            double[] blank = Arrays.stream(levels).anyMatch(Double::isNaN)
                    ? Arrays.stream(levels).map(level -> 0 * level).toArray()
                    : zeros;
            double[][] indicators = new double[input.width()][];
            Arrays.fill(indicators, blank);
            for (int row = 0; row < levels.length; row++) {
                int place = Double.isNaN(levels[row]) ? -1 : input.place((int) levels[row]);
                if (place >= 0) {
                    indicators[place] = indicators[place] == blank ? blank.clone() : indicators[place];
                    indicators[place][row] = 1;
                }
            }
            return indicators;
        }
    }

    String name() {
        return factors.stream().map(Factor::name).collect(Collectors.joining(":"));
    }

    /** Whether it is one input as it is, like a column in model.features. */
    boolean isPlain() {
        return factors.size() == 1 && factors.get(0).basis() == null;
    }

    /** Counted without making the columns, of which there may be too many. */
    double width() {
        return factors.stream().mapToDouble(factor -> factor.names().size()).reduce(1, (a, b) -> a * b);
    }

    static void requireWithinLimit(List<Product> products) {
        double total = 0;
        for (Product product : products) {
            total += product.width();
            if (total > Limits.MAX_FORMULA_COLUMNS) {
                throw new BadInputException("With the levels of the term " + Names.quote(product.name()) + ", "
                        + Formula.KEY + " gives more than the limit of " + Limits.MAX_FORMULA_COLUMNS
                        + " columns.\nLeave the term out, or join levels.");
            }
        }
    }

    List<String> names() {
        List<String> names = factors.get(0).names();
        for (Factor factor : factors.subList(1, factors.size())) {
            List<String> earlier = names;
            names = factor.names().stream()
                    .flatMap(last -> earlier.stream().map(first -> first + ":" + last))
                    .toList();
        }
        return names;
    }

    /** The most columns that are not all 0 in some rows. */
    double filledWidth(Function<String, Column> inputs) {
        return factors.stream()
                .mapToDouble(factor -> inputs.apply(factor.input().name()) instanceof Column.Labels text
                        ? Math.min(text.labels().size(), factor.input().width())
                        : factor.names().size())
                .reduce(1, (a, b) -> a * b);
    }

    List<Column> columns(Function<String, Column> inputs) {
        double[] zeros = new double[inputs.apply(factors.get(0).input().name()).rows()];
        List<double[]> products = List.of();
        for (int f = 0; f < factors.size(); f++) {
            List<double[]> longer = new ArrayList<>();
            Factor factor = factors.get(f);
            for (double[] last : factor.columns(inputs.apply(factor.input().name()), zeros)) {
                if (f == 0) {
                    longer.add(last);
                }
                products.forEach(first -> longer.add(times(first, last, zeros)));
            }
            products = longer;
        }
        List<String> names = names();
        List<double[]> values = products;
        return IntStream.range(0, names.size())
                .<Column>mapToObj(j -> new Column.Numbers(names.get(j), values.get(j)))
                .toList();
    }

    private static double[] times(double[] first, double[] last, double[] zeros) {
        double[] product = new double[first.length];
        // Adding zero turns −0 into 0.
        Arrays.setAll(product, row -> first[row] * last[row] + 0.0);
        return Arrays.equals(product, zeros) ? zeros : product;
    }
}
