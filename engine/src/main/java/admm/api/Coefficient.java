package admm.api;

import java.util.OptionalDouble;

/**
 * One line of a fit's table. Only the value is known for a penalised or bounded fit.
 *
 * @param value empty where {@code model.unidentified = skip} met an aliased or infinite coefficient
 * @param statistic t where the dispersion is estimated, and otherwise z
 * @param pValue two-sided
 * @param lower with {@code upper}, the 95% Wald interval
 */
public record Coefficient(
        String name,
        OptionalDouble value,
        OptionalDouble stdError,
        OptionalDouble statistic,
        OptionalDouble pValue,
        OptionalDouble lower,
        OptionalDouble upper) {}
