package admm.internal.models.inference;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.models.schema.Outlier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Reads off pooled Hessians, in working coordinates, why a fit has no unique minimizer, and names the columns. */
public final class Identifiability {
    /** A column that the earlier ones explain to all but this share of its squares is lost in their rounding. */
    private static final double UNEXPLAINED = 2e-13;
    /** The share of its first curvature below which a direction has none left. */
    private static final double FADED = 1e-10;
    /** The curvature that a single row gives when its fitted probability or count is this near to 0. */
    private static final double NO_INFORMATION = 1e-3;

    private static final int MAX_LISTED = 8;
    private static final String INTERCEPT = "(intercept)";
    private static final String SITE_EFFECT = "agent=";

    private Identifiability() {}

    /** Refuses columns that are linear combinations of earlier ones. */
    public static void requireIndependent(Symmetric pooledHessian, List<String> names) {
        requireIndependent(pooledHessian, names, List.of());
    }

    /** The same, but blames an outlier in such a column first. */
    public static void requireIndependent(Symmetric pooledHessian, List<String> names, List<Outlier> outliers) {
        if (!Vectors.isFinite(pooledHessian.diagonal())) {
            throw new BadInputException("The data's numbers are too large to square. Rescale the largest columns.");
        }
        Map<String, String> byColumn = dependenciesByColumn(pooledHessian, names);
        requireNoOutlier(List.copyOf(byColumn.keySet()), outliers);
        List<String> faults = List.copyOf(byColumn.values());
        if (!faults.isEmpty()) {
            throw new BadInputException(
                    "The fit has no unique minimizer: its columns are collinear, exactly or to within"
                            + " rounding.\n  " + abridged(faults, "\n  ")
                            + "\nSet model.unidentified = skip to go on without their coefficients, set or raise model.l2, or leave such columns out of the model."
                            + (faults.stream().anyMatch(fault -> fault.contains(SITE_EFFECT))
                                    ? " Site effects repeat any column that is constant within each agent: leave that"
                                            + " column out, or unset model.site-effects."
                                    : ""));
        }
    }

    /** A sentence for each column that is a linear combination of earlier ones. */
    public static List<String> dependencies(Symmetric pooledHessian, List<String> names) {
        return List.copyOf(dependenciesByColumn(pooledHessian, names).values());
    }

    private static Map<String, String> dependenciesByColumn(Symmetric pooledHessian, List<String> names) {
        Map<String, String> faults = new LinkedHashMap<>();
        partnersOfDependent(pooledHessian)
                .forEach((k, partners) -> faults.put(
                        names.get(k),
                        describe(names.get(k), partners.stream().map(names::get).toList())));
        return faults;
    }

    /** For each coordinate that depends linearly on earlier ones, those. */
    static Map<Integer, List<Integer>> partnersOfDependent(Symmetric pooledHessian) {
        Map<Integer, List<Integer>> faults = new LinkedHashMap<>();
        List<Integer> kept = new ArrayList<>();
        List<double[]> factor = new ArrayList<>();
        for (int k = 0; k < pooledHessian.dimension(); k++) {
            double[] row = factorRow(pooledHessian, k, kept, factor);
            double[] shares = shares(row, factor);
            double pivot = 1 - Vectors.dot(row, row);
            if (pooledHessian.get(k, k) > 0 && pivot > UNEXPLAINED * (1 + Vectors.dot(shares, shares))) {
                row[kept.size()] = Math.sqrt(pivot);
                factor.add(row);
                kept.add(k);
            } else {
                faults.put(
                        k,
                        IntStream.range(0, shares.length)
                                .filter(i -> Math.abs(shares[i]) > 1e-5)
                                .mapToObj(kept::get)
                                .toList());
            }
        }
        return faults;
    }

    /** Column k's row of the Cholesky factor of the kept columns' correlations, with room for its pivot. */
    private static double[] factorRow(Symmetric hessian, int k, List<Integer> kept, List<double[]> factor) {
        double[] row = new double[kept.size() + 1];
        for (int i = 0; i < kept.size() && hessian.get(k, k) > 0; i++) {
            int j = kept.get(i);
            double correlation = hessian.get(k, j) / Math.sqrt(hessian.get(k, k)) / Math.sqrt(hessian.get(j, j));
            row[i] = (correlation - Vectors.dot(factor.get(i), row)) / factor.get(i)[i];
        }
        return row;
    }

    /** The coefficients of a column's regression on the kept ones, all scaled to length 1. */
    private static double[] shares(double[] row, List<double[]> factor) {
        double[] shares = Arrays.copyOf(row, factor.size());
        for (int i = shares.length - 1; i >= 0; i--) {
            double[] line = factor.get(i);
            shares[i] /= line[i];
            for (int j = 0; j < i; j++) {
                shares[j] -= line[j] * shares[i];
            }
        }
        return shares;
    }

    /** A multinomial fit has one for each class. */
    private static boolean isIntercept(String name) {
        return name.endsWith(INTERCEPT);
    }

    private static String describe(String column, List<String> partners) {
        return partners.stream().allMatch(Identifiability::isIntercept)
                ? "'" + column + "' is constant."
                : "'" + column + "' depends linearly on " + quoted(partners) + ".";
    }

    /**
     * Refuses a fit whose estimate is running off to infinity. The rows that drive it are predicted ever more surely,
     * so the curvature along its direction fades; at a finite minimizer some rows stay in doubt and keep it up.
     */
    public static void requireFinite(
            Symmetric firstHessian, Symmetric hessian, List<String> names, String cause, List<Outlier> outliers) {
        double[] involvement = new double[names.size()];
        for (double[] direction : fadedDirections(firstHessian, hessian)) {
            double squares = Vectors.dot(direction, direction);
            Arrays.setAll(involvement, k -> involvement[k] + direction[k] * direction[k] / squares);
        }
        double most = Arrays.stream(involvement).max().orElse(0);
        if (most == 0) {
            return;
        }
        List<String> involved = IntStream.range(0, names.size())
                .filter(k -> involvement[k] > 1e-4 * most && !isIntercept(names.get(k)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -involvement[k]))
                .map(names::get)
                .toList();
        requireNoOutlier(involved.subList(0, Math.min(1, involved.size())), outliers);
        String columns = quoted(involved.isEmpty() ? List.of(INTERCEPT) : involved);
        throw new BadInputException("The fit has no minimizer: " + cause + columns
                + ", so the coefficients grow without bound.\n"
                + (involved.isEmpty()
                        ? "Check model.target, which seems to have one value only; model.l2 does not hold the intercept."
                        : "Set model.unidentified = skip to get the other coefficients with their standard errors. Or merge rare levels, leave the column out of the model, or set model.l2 above 0, which gives no standard errors."
                                + (involved.stream().anyMatch(name -> name.contains(SITE_EFFECT))
                                        ? " For a site effect, add the agent to data.exclude, or unset model.site-effects."
                                        : "")));
    }

    /** A stray value makes its column seem to separate the classes, or to repeat another that has one in the same row. */
    private static void requireNoOutlier(List<String> suspects, List<Outlier> outliers) {
        for (Outlier outlier : outliers) {
            if (suspects.contains(outlier.column())) {
                throw new BadInputException("The fit cannot go on. " + outlier.finding()
                        + " On that scale, the other rows' differences are lost in rounding.\n" + outlier.advice());
            }
        }
    }

    /** The directions whose curvature has faded, each of length 1 in the first Hessian's norm. */
    static List<double[]> fadedDirections(Symmetric firstHessian, Symmetric hessian) {
        boolean isCurved = hessian.dimension() == 0
                || !Vectors.isFinite(hessian.diagonal())
                || hessian.plus(firstHessian.scaled(-FADED)).factor().isPresent();
        return isCurved
                ? List.of()
                : Cholesky.of(firstHessian)
                        .map(first -> fadedSince(first, hessian))
                        .orElse(List.of());
    }

    private static List<double[]> fadedSince(Cholesky first, Symmetric hessian) {
        int dimension = hessian.dimension();
        List<double[]> faded = new ArrayList<>();
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(dimension, true, true);
        if (!eigen.decompose(
                DMatrixRMaj.wrap(dimension, dimension, first.whiten(hessian).entries()))) {
            return faded;
        }
        double[] ratios = new double[dimension];
        Arrays.setAll(ratios, i -> eigen.getEigenvalue(i).real);
        double rounding = 1e-14 * Arrays.stream(ratios).max().orElse(0);
        for (int i = 0; i < dimension; i++) {
            double[] direction = eigen.getEigenVector(i).data.clone();
            first.solveUpper(direction);
            double squares = Vectors.dot(direction, direction);
            // A start that was far too high also makes the curvature fall, but to an amount that still means something.
            if (ratios[i] <= FADED && ratios[i] <= Math.max(NO_INFORMATION * squares, rounding)) {
                faded.add(direction);
            }
        }
        return faded;
    }

    private static String quoted(List<String> names) {
        return abridged(names.stream().map(name -> "'" + name + "'").toList(), ", ");
    }

    private static String abridged(List<String> items, String separator) {
        return items.size() <= MAX_LISTED
                ? String.join(separator, items)
                : String.join(separator, items.subList(0, MAX_LISTED)) + separator + "and "
                        + (items.size() - MAX_LISTED) + " more";
    }
}
