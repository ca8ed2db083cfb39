package admm.internal.core.linalg;

import java.util.function.DoubleUnaryOperator;

/** Minimizes a function with one valley. It needs no smoothness, and α has a cusp at its best ρ. */
public final class GoldenSection {
    private static final double SHARE = (3 - Math.sqrt(5)) / 2;
    private static final double GROWTH = 2;
    /** Callers search in logarithms, where a longer stride would soon overflow. */
    private static final double MAX_STRIDE = 32;

    private GoldenSection() {}

    public static double minimize(DoubleUnaryOperator function, double low, double high, double width) {
        double inner = low + SHARE * (high - low);
        return narrow(function, low, inner, function.applyAsDouble(inner), high, least -> width);
    }

    /** Walks downhill in growing strides until the function rises, then narrows that bracket to a width that may depend on the least value so far. */
    public static double descend(
            DoubleUnaryOperator function, double start, double firstStride, DoubleUnaryOperator width) {
        double best = start;
        double least = function.applyAsDouble(start);
        if (width.applyAsDouble(least) > MAX_STRIDE) {
            return start;
        }
        double behind = start - firstStride;
        double stride = firstStride;
        while (Math.abs(stride) < MAX_STRIDE) {
            double value = function.applyAsDouble(best + stride);
            if (value < least) {
                behind = best;
                best += stride;
                least = value;
                stride *= GROWTH;
            } else if (stride == firstStride) {
                behind = start + stride;
                stride = -stride;
            } else {
                break;
            }
        }
        return narrow(function, Math.min(behind, best + stride), best, least, Math.max(behind, best + stride), width);
    }

    private static double narrow(
            DoubleUnaryOperator function,
            double from,
            double inner,
            double innerValue,
            double to,
            DoubleUnaryOperator width) {
        double low = from;
        double high = to;
        double best = inner;
        double least = innerValue;
        while (high - low > width.applyAsDouble(least)) {
            double trial = best + SHARE * (high - best > best - low ? high - best : low - best);
            double value = function.applyAsDouble(trial);
            double worse = value < least ? best : trial;
            if (value < least) {
                best = trial;
                least = value;
            }
            if (worse < best) {
                low = worse;
            } else {
                high = worse;
            }
        }
        return best;
    }
}
