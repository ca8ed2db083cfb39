package admm.internal.models.schema;

import admm.internal.core.Names;
import admm.internal.models.design.Features;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How columns become features: first the indexed features of a LIBSVM file, then the terms in order.
 *
 * @param firstIndex the index of the first of the {@code indexed} features, 0 or 1
 * @param expansion with a formula, how its inputs become a column for each term but the site effects
 */
public record Design(
        int firstIndex,
        int indexed,
        List<Term> terms,
        @Nullable Expansion expansion) {
    /** Beyond this many indicators, and four for each column, rows are mostly zeros and are stored without them. */
    private static final int MAX_DENSE_INDICATORS = 200;

    /** Whether some features are products or bases, whose moments the sites can only tell once they have agreed. */
    public boolean hasDerivedFeatures() {
        return expansion != null && !expansion.coefficientsByTerm().isEmpty();
    }

    /** The columns that a site has, with their levels. */
    public List<Term> inputs() {
        return expansion == null ? terms : expansion.inputs();
    }

    public int width() {
        return indexed + terms.stream().mapToInt(Term::width).sum();
    }

    public boolean sparse() {
        return indexed > 0 || width() - terms.size() > Math.max(MAX_DENSE_INDICATORS, 4 * terms.size());
    }

    public List<String> featureNames() {
        List<String> names = new ArrayList<>();
        for (int j = 0; j < indexed; j++) {
            names.add(Integer.toString(firstIndex + j));
        }
        terms.forEach(term -> names.addAll(term.coefficientNames()));
        return names;
    }

    /** Shares the arrays of numbers. Every level and index of the rows must be one of this design's. */
    Features encode(int rows, List<Column> columns, SiteData.@Nullable Indexed entries) {
        Names names = Names.ofColumns(columns.stream().map(Column::name).toList());
        List<Column> ordered =
                terms.stream().map(term -> columns.get(names.find(term.name()))).toList();
        if (entries != null && terms.isEmpty() && entries.first() == firstIndex) {
            Features.Sparse own = entries.rows();
            return new Features.Sparse(indexed, own.rowStart(), own.indices(), own.values());
        }
        return sparse() ? compressed(rows, ordered, entries) : dense(rows, ordered);
    }

    private Features dense(int rows, List<Column> columns) {
        double[][] features = new double[width()][];
        double[] zeros = new double[rows];
        Arrays.fill(features, zeros);
        int first = 0;
        for (int t = 0; t < terms.size(); t++) {
            if (columns.get(t) instanceof Column.Labels text) {
                int[] places = placesOf(terms.get(t), text);
                for (int place : places) {
                    if (place >= 0) {
                        features[first + place] = new double[rows];
                    }
                }
                for (int i = 0; i < rows; i++) {
                    int place = places[text.codes()[i]];
                    if (place >= 0) {
                        features[first + place][i] = 1;
                    }
                }
            } else {
                features[first] = ((Column.Numbers) columns.get(t)).values();
            }
            first += terms.get(t).width();
        }
        return new Features.Dense(rows, features);
    }

    private Features compressed(int rows, List<Column> columns, SiteData.@Nullable Indexed entries) {
        int[][] places = new int[terms.size()][];
        Arrays.setAll(
                places, t -> columns.get(t) instanceof Column.Labels text ? placesOf(terms.get(t), text) : new int[0]);
        int[] firsts = new int[terms.size()];
        for (int t = 0; t < firsts.length; t++) {
            firsts[t] = t == 0 ? indexed : firsts[t - 1] + terms.get(t - 1).width();
        }
        Column[] ordered = columns.toArray(Column[]::new);
        long count = entries == null
                ? 0
                : entries.rows().rowStart()[rows] - entries.rows().rowStart()[0];
        for (int t = 0; t < places.length; t++) {
            count += ordered[t] instanceof Column.Labels text ? rowsWithCoefficient(text, places[t]) : rows;
        }
        int[] rowStart = new int[rows + 1];
        int[] indices = new int[Math.toIntExact(count)];
        double[] values = new double[indices.length];
        int size = 0;
        for (int i = 0; i < rows; i++) {
            if (entries != null) {
                Features.Sparse own = entries.rows();
                for (int at = own.rowStart()[i]; at < own.rowStart()[i + 1]; at++) {
                    indices[size] = own.indices()[at] + entries.first() - firstIndex;
                    values[size++] = own.values()[at];
                }
            }
            for (int t = 0; t < places.length; t++) {
                Column column = ordered[t];
                int place = column instanceof Column.Labels text ? places[t][text.codes()[i]] : 0;
                if (place >= 0) {
                    indices[size] = firsts[t] + place;
                    values[size++] = column instanceof Column.Numbers numbers ? numbers.values()[i] : 1;
                }
            }
            rowStart[i + 1] = size;
        }
        return new Features.Sparse(width(), rowStart, indices, values);
    }

    private static int rowsWithCoefficient(Column.Labels column, int[] places) {
        int[] counts = column.counts();
        return IntStream.range(0, counts.length)
                .filter(label -> places[label] >= 0)
                .map(label -> counts[label])
                .sum();
    }

    /** For each label, the place of its coefficient in the term. */
    private static int[] placesOf(Term term, Column.Labels column) {
        int[] levels = column.labels().stream()
                .mapToInt(Levels.index(term.levels())::find)
                .toArray();
        if (Arrays.stream(levels).anyMatch(level -> level < 0)) {
            throw new IllegalArgumentException("column " + term.name() + " has a level that was not agreed on");
        }
        return Arrays.stream(levels).map(term::place).toArray();
    }
}
