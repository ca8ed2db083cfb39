package admm.internal.core.solver;

/** How much an agent tells about its cost at a point. Each level includes the ones before it. */
public enum Detail {
    VALUE,
    GRADIENT,
    DIAGONAL,
    HESSIAN;

    public boolean includes(Detail other) {
        return compareTo(other) >= 0;
    }

    public Detail atMost(Detail other) {
        return includes(other) ? other : this;
    }
}
