package admm.internal.models.schema;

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

        public int[] counts() {
            int[] counts = new int[labels.size()];
            for (int code : codes) {
                counts[code]++;
            }
            return counts;
        }
    }
}
