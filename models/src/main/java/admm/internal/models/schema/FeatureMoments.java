package admm.internal.models.schema;

import admm.internal.models.design.Features;
import admm.internal.models.design.Observations;
import java.util.List;

/**
 * The weighted mean and deviation of each feature, over one site's rows or over several sites'.
 *
 * @param weight the sum of the rows' weights, which is the deviations' divisor
 */
public record FeatureMoments(double weight, double[] means, double[] deviations) {
    public static FeatureMoments of(Observations rows) {
        int width = rows.features().width();
        double weight = 0;
        for (int i = 0; i < rows.features().rows(); i++) {
            weight += rows.weight(i);
        }
        FeatureMoments moments = new FeatureMoments(weight, new double[width], new double[width]);
        if (rows.features() instanceof Features.Dense dense) {
            for (int j = 0; j < width; j++) {
                moments.measure(j, dense.columns()[j], rows);
            }
        } else {
            moments.measure((Features.Sparse) rows.features(), rows);
        }
        return moments;
    }

    /** Sums are taken about the first value, so that a constant column has no deviation at all. */
    private void measure(int j, double[] column, Observations rows) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < column.length; i++) {
            double distance = column[i] - column[0];
            sum += rows.weight(i) * distance;
            squares += rows.weight(i) * distance * distance;
        }
        set(j, column[0], sum, squares);
    }

    private void measure(Features.Sparse sparse, Observations rows) {
        double[] origins = new double[means.length];
        for (int at = 0; at < sparse.rowStart()[1]; at++) {
            origins[sparse.indices()[at]] = sparse.values()[at];
        }
        double[] sums = new double[means.length];
        double[] squares = new double[means.length];
        double[] stored = new double[means.length];
        for (int i = 0; i < sparse.rows(); i++) {
            for (int at = sparse.rowStart()[i]; at < sparse.rowStart()[i + 1]; at++) {
                int j = sparse.indices()[at];
                double distance = sparse.values()[at] - origins[j];
                sums[j] += rows.weight(i) * distance;
                squares[j] += rows.weight(i) * distance * distance;
                stored[j] += rows.weight(i);
            }
        }
        for (int j = 0; j < means.length; j++) {
            double ofZeros = -origins[j] * (weight - stored[j]);
            set(j, origins[j], sums[j] + ofZeros, squares[j] - origins[j] * ofZeros);
        }
    }

    private void set(int j, double origin, double sum, double squares) {
        means[j] = origin + sum / weight;
        deviations[j] = Math.sqrt(Math.max(0, squares - sum * (sum / weight)) / weight);
    }

    /** Of all these sites' rows together. */
    public static FeatureMoments pooled(List<FeatureMoments> sites) {
        int width = sites.get(0).means.length;
        double[] means = new double[width];
        double[] deviations = new double[width];
        for (int j = 0; j < width; j++) {
            Moments feature = new Moments();
            for (FeatureMoments site : sites) {
                feature.add(site.weight, site.means[j], site.deviations[j]);
            }
            means[j] = feature.mean();
            deviations[j] = feature.spread(true);
        }
        return new FeatureMoments(
                sites.stream().mapToDouble(FeatureMoments::weight).sum(), means, deviations);
    }
}
