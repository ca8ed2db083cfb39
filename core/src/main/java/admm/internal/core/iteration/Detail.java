package admm.internal.core.iteration;

/** How much an agent tells about its cost at a point. Each level includes the ones before it. */
public enum Detail {
    VALUE,
    GRADIENT,
    DIAGONAL,
    HESSIAN;

    public boolean includes(Detail other) {
        return compareTo(other) >= 0;
    }

    public Detail atLeast(Detail other) {
        return includes(other) ? this : other;
    }
}
