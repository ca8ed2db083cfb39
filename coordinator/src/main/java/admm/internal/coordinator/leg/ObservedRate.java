package admm.internal.coordinator.leg;

import java.util.OptionalDouble;

/**
 * The factor by which the steps have shrunk per round.
 *
 * @param usableRounds since the last retune, and above the rounding floor
 * @param atFloor whether the latest step is no more than rounding
 */
public record ObservedRate(OptionalDouble rate, int usableRounds, boolean atFloor) {}
