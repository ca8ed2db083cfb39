package admm.internal.core.fit;

public enum Loss {
    LEAST_SQUARES,
    LOGISTIC,
    POISSON,
    HUBER
}
