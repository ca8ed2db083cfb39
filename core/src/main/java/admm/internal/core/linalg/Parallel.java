package admm.internal.core.linalg;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spreads work that is the same for each agent over the cores. No piece reads another, so the bits do not change. */
public final class Parallel {
    /** Waking another thread takes about as long as one piece of work on a matrix of this dimension. */
    private static final int LEAST_DIMENSION = 200;

    private Parallel() {}

    /** For pieces that each work on a matrix like the given one. */
    public static boolean pays(Symmetric like) {
        return like instanceof Symmetric.Dense && like.dimension() >= LEAST_DIMENSION;
    }

    public static <T> List<T> map(int pieces, Symmetric like, IntFunction<T> piece) {
        IntStream all = IntStream.range(0, pieces);
        return (pays(like) ? all.parallel() : all).mapToObj(piece).toList();
    }
}
