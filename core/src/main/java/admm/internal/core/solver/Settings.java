package admm.internal.core.solver;

/** The settings in force, with every {@code auto} resolved. */
public record Settings(Method method, Metric metric, double rho, double relaxation) {}
