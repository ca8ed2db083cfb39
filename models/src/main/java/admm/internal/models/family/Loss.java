package admm.internal.models.family;

public enum Loss {
    LEAST_SQUARES,
    LOGISTIC,
    POISSON,
    HUBER
}
