package admm.internal.protocol.event;

/**
 * One round, summed over all agents. The norms are in working coordinates. A figure that is not known is NaN.
 *
 * @param error ‖x − x*‖, where x* is known offline
 * @param seconds since the first round began; agents do not finish a round together, so it is spread evenly over a leg
 */
public record RoundRecord(
        int round,
        double objective,
        double primalResidual,
        double dualResidual,
        double step,
        double error,
        double predictedRate,
        double observedRate,
        double seconds) {}
