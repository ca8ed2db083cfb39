package admm.internal.models.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What an expression gives, for each row. The arrays are shared and never changed. */
public sealed interface Values {
    /** NaN is missing. A {@code logical} value is 1 for TRUE and 0 for FALSE. */
    record Numeric(double[] values, boolean logical) implements Values {
        @Override
        public boolean isMissing(int row) {
            return Double.isNaN(values[row]);
        }

        @Override
        public Text asText() {
            Map<Double, Integer> places = new HashMap<>();
            List<String> labels = new ArrayList<>();
            int[] codes = new int[values.length];
            for (int row = 0; row < codes.length; row++) {
                // Adding zero turns −0 into 0.
                codes[row] = places.computeIfAbsent(values[row] + 0.0, value -> {
                    labels.add(Double.isNaN(value) ? "" : !logical ? label(value) : value == 0 ? "FALSE" : "TRUE");
                    return labels.size() - 1;
                });
            }
            return new Text("", labels, codes);
        }
    }

    /**
     * Row i holds {@code labels.get(codes[i])}, and the empty label is missing.
     *
     * @param column whose cells these are; empty if they were computed
     */
    record Text(String column, List<String> labels, int[] codes) implements Values {
        @Override
        public boolean isMissing(int row) {
            return labels.get(codes[row]).isEmpty();
        }

        @Override
        public Text asText() {
            return this;
        }

        double[] byRow(double[] ofLabel) {
            return Arrays.stream(codes).mapToDouble(code -> ofLabel[code]).toArray();
        }
    }

    boolean isMissing(int row);

    Text asText();

    /** A number as a level or in a name. */
    static String label(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(decimal.scale()) > 20 ? decimal.toString() : decimal.toPlainString();
    }
}
