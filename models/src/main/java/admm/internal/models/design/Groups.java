package admm.internal.models.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Sorts rows into numbered groups, in linear time. */
public final class Groups {
    private Groups() {}

    /** The rows of each code from 0 to the highest. */
    public static int[][] byCode(int[] codes) {
        int groups = Arrays.stream(codes).max().orElse(-1) + 1;
        return of(IntStream.range(0, codes.length).toArray(), groups, row -> codes[row]);
    }

    /** Each group keeps the order of its rows. */
    public static int[][] of(int[] rows, int groups, IntUnaryOperator groupOf) {
        int[] left = new int[groups];
        for (int row : rows) {
            left[groupOf.applyAsInt(row)]++;
        }
        int[][] members = new int[groups][];
        Arrays.setAll(members, group -> new int[left[group]]);
        for (int row : rows) {
            int group = groupOf.applyAsInt(row);
            members[group][members[group].length - left[group]--] = row;
        }
        return members;
    }

    /** Numbers the rows' values from 0, in the order in which they first occur. */
    public static int[] codes(int rows, IntFunction<Object> valueOf) {
        Map<Object, Integer> codes = new HashMap<>();
        return IntStream.range(0, rows)
                .map(row -> codes.computeIfAbsent(valueOf.apply(row), unused -> codes.size()))
                .toArray();
    }
}
