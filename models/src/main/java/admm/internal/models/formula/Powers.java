package admm.internal.models.formula;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The powers of (x − center) / scale, from the lowest to the highest. */
public record Powers(double center, double scale, int lowest, int highest) implements Basis {
    @Override
    public int width() {
        return highest - lowest + 1;
    }

    @Override
    public double[][] columns(double[] x) {
        return IntStream.rangeClosed(lowest, highest)
                .mapToObj(power -> Arrays.stream(x)
                        .map(value -> StrictMath.pow((value - center) / scale, power))
                        .toArray())
                .toArray(double[][]::new);
    }
}
