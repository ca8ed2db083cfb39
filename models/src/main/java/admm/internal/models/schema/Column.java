package admm.internal.models.schema;

import java.util.Arrays;
import java.util.List;

/** One column of a site's usable rows. The arrays are shared and never changed. */
public sealed interface Column {
    String name();

    int rows();

    record Numbers(String name, double[] values) implements Column {
        @Override
        public int rows() {
            return values.length;
        }
    }

    /** Row i holds {@code labels.get(codes[i])}. Every label occurs. */
    record Labels(String name, List<String> labels, int[] codes) implements Column {
        @Override
        public int rows() {
            return codes.length;
        }

        /** For each row, the place of its label among the levels; NaN if it is none of them. */
        public double[] placesAmong(List<String> levels) {
            int[] places = labels.stream().mapToInt(Levels.index(levels)::find).toArray();
            return Arrays.stream(codes)
                    .mapToDouble(code -> places[code] < 0 ? Double.NaN : places[code])
                    .toArray();
        }

        public int[] counts() {
            int[] counts = new int[labels.size()];
            for (int code : codes) {
                counts[code]++;
            }
            return counts;
        }
    }
}
