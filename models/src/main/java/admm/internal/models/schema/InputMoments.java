package admm.internal.models.schema;

import admm.internal.core.Names;
import admm.internal.models.formula.ExpandedFormula;
import admm.internal.models.formula.PooledBasis;
import admm.internal.models.formula.Recurrence;
import admm.internal.models.formula.Variable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What scale() and poly() must know of the column to which they are applied, at one site or at all. */
public record InputMoments(String input, long rows, Recurrence recurrence) {
    /** In the order of their names, which is the same at every site. */
    static List<InputMoments> of(ExpandedFormula formula, List<Column> columns) {
        Map<String, Integer> degrees = new TreeMap<>();
        for (Variable variable : formula.variables()) {
            PooledBasis basis = variable.pooledBasis();
            if (basis != null) {
                degrees.merge(variable.input().name(), basis.degree(), Math::max);
            }
        }
        Names names = Names.ofColumns(columns.stream().map(Column::name).toList());
        return degrees.entrySet().stream()
                .map(each -> {
                    double[] values = ((Column.Numbers) columns.get(names.find(each.getKey()))).values();
                    return new InputMoments(each.getKey(), values.length, Recurrence.ofRows(values, each.getValue()));
                })
                .toList();
    }

    static List<InputMoments> pooled(List<List<InputMoments>> sites) {
        return IntStream.range(0, sites.get(0).size())
                .mapToObj(k -> together(sites.stream().map(site -> site.get(k)).toList()))
                .toList();
    }

    private static InputMoments together(List<InputMoments> sites) {
        return new InputMoments(
                sites.get(0).input(),
                sites.stream().mapToLong(InputMoments::rows).sum(),
                Recurrence.pooled(
                        sites.stream().map(InputMoments::recurrence).toList(),
                        sites.stream().mapToLong(InputMoments::rows).toArray()));
    }
}
