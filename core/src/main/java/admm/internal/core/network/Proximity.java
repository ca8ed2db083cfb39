package admm.internal.core.network;

import admm.internal.core.BadInputException;
import admm.internal.core.Limits;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Links between the points that lie within a radius of each other. */
public final class Proximity {
    /** Keeps two points that are exactly a radius apart in neighbouring cells. */
    private static final double CELL_MARGIN = 1.001;

    private Proximity() {}

    /**
     * Every pair i &lt; j at a distance of at most {@code radius}, in lexical order.
     *
     * @param points finite coordinates, two or more for each point
     */
    public static int[][] links(double[][] points, double radius) {
        Cells cells = new Cells(points, radius);
        LongStream.Builder pairs = LongStream.builder();
        long count = 0;
        for (int i = 0; i < points.length; i++) {
            for (int j : cells.around(points[i])) {
                if (j > i && Vectors.distance(points[i], points[j]) <= radius) {
                    pairs.add((long) i << 32 | j);
                    count++;
                }
            }
            if (2 * count > Limits.MAX_MEMBERSHIPS) {
                throw tooMany(radius);
            }
        }
        return pairs.build()
                .sorted()
                .mapToObj(pair -> new int[] {(int) (pair >> 32), (int) pair})
                .toArray(int[][]::new);
    }

    static BadInputException tooMany(double radius) {
        return new BadInputException("network.radius = " + radius + " gives more than " + Limits.MAX_MEMBERSHIPS / 2
                + " links, which is the limit. Use a smaller radius.");
    }

    /** A grid over the first two coordinates, with cells no narrower than the radius and about one point each. */
    private static final class Cells {
        private final double[] low = new double[2];
        private final double[] width = new double[2];
        private final int side;
        private final int[] first;
        private final int[] next;

        Cells(double[][] points, double radius) {
            side = (int) Math.sqrt(points.length) + 1;
            for (int axis = 0; axis < 2; axis++) {
                double high = Double.NEGATIVE_INFINITY;
                low[axis] = Double.POSITIVE_INFINITY;
                for (double[] point : points) {
                    low[axis] = Math.min(low[axis], point[axis]);
                    high = Math.max(high, point[axis]);
                }
                width[axis] = Math.max(radius * CELL_MARGIN, (high - low[axis]) / side);
            }
            first = new int[side * side];
            next = new int[points.length];
            Arrays.fill(first, -1);
            for (int i = 0; i < points.length; i++) {
                int cell = index(points[i], 0) * side + index(points[i], 1);
                next[i] = first[cell];
                first[cell] = i;
            }
        }

        int[] around(double[] point) {
            IntStream.Builder found = IntStream.builder();
            int row = index(point, 0);
            int column = index(point, 1);
            for (int r = Math.max(0, row - 1); r <= Math.min(side - 1, row + 1); r++) {
                for (int c = Math.max(0, column - 1); c <= Math.min(side - 1, column + 1); c++) {
                    for (int i = first[r * side + c]; i >= 0; i = next[i]) {
                        found.add(i);
                    }
                }
            }
            return found.build().toArray();
        }

        private int index(double[] point, int axis) {
            return Math.min(side - 1, (int) ((point[axis] - low[axis]) / width[axis]));
        }
    }
}
