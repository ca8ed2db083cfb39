package admm.internal.job;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.Names;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.prox.Exponential;
import admm.internal.core.prox.Quadratic;
import admm.internal.models.schema.Levels;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the costs that need no plugin. Complaints are clauses, which the caller puts after the place. */
public final class BuiltInCosts {
    private BuiltInCosts() {}

    /** Empty for a type that is not built in. */
    public static List<String> keys(String type) {
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "quadratic" -> List.of("hessian", "center", "linear");
            case "exponential" -> List.of("beta");
            default -> List.of();
        };
    }

    public static ConvexCost make(String type, Map<String, Object> parameters) {
        if (type.equalsIgnoreCase("exponential")) {
            return new Exponential(vector("beta", parameters.get("beta")));
        }
        boolean linear = parameters.containsKey("linear");
        if (linear == parameters.containsKey("center")) {
            throw new BadInputException(
                    "a quadratic cost takes either center, for ½ (x − c)' H (x − c), or linear," + " for ½ x'Hx + c'x");
        }
        String key = linear ? "linear" : "center";
        double[] vector = vector(key, parameters.get(key));
        Symmetric hessian = hessian(parameters.get("hessian"), vector.length);
        return linear ? Quadratic.linear(hessian, vector) : Quadratic.centered(hessian, vector);
    }

    /** A number is a multiple of the identity, and a list of numbers a diagonal. */
    private static Symmetric hessian(@Nullable Object given, int dimension) {
        if (!(given instanceof List<?> rows)) {
            return new Symmetric.Scalar(dimension, vector("hessian", given)[0]);
        }
        if (rows.isEmpty() || !(rows.get(0) instanceof List<?>)) {
            return new Symmetric.Diagonal(vector("hessian", rows));
        }
        int size = requireDimension("hessian", rows.size());
        double[] entries = new double[size * size];
        for (int i = 0; i < size; i++) {
            double[] row = vector("hessian", rows.get(i));
            if (row.length != size) {
                throw new BadInputException(
                        "the hessian has " + size + " rows, but row " + (i + 1) + " has " + row.length + " entries");
            }
            System.arraycopy(row, 0, entries, i * size, size);
        }
        return new Symmetric.Dense(size, entries);
    }

    private static double[] vector(String key, @Nullable Object given) {
        if (given == null) {
            throw new BadInputException(key + " is missing");
        }
        List<?> items = given instanceof List<?> list ? list : List.of(given);
        double[] vector = new double[requireDimension(key, items.size())];
        for (int k = 0; k < vector.length; k++) {
            Object item = items.get(k);
            if (item instanceof String text && Levels.isNumber(text)) {
                item = Double.valueOf(text);
            }
            if (!(item instanceof Number number) || !Double.isFinite(number.doubleValue())) {
                throw new BadInputException(
                        key + " holds " + Names.quote(String.valueOf(item)) + ", which is not a finite number"
                                + (item instanceof Map<?, ?>
                                        ? ". A template draws { uniform = [low, high] } or { normal = [mean, deviation] }"
                                        : ""));
            }
            vector[k] = number.doubleValue();
        }
        return vector;
    }

    private static int requireDimension(String key, int size) {
        if (size < 1 || size > Limits.MAX_DENSE_DIMENSION) {
            throw new BadInputException(
                    key + " has " + size + " entries, but must have from 1 to " + Limits.MAX_DENSE_DIMENSION);
        }
        return size;
    }
}
