package admm.internal.programs.prox;

/**
 * How a program is smoothed. The shift and the ridge go to zero with the weight, and give every smoothed program a
 * minimizer: also one whose constraints leave no room, or one with a direction that costs nothing.
 *
 * @param weight μ, of the logarithm of each inequality's slack
 * @param shift by which each inequality is relaxed
 * @param ridge the weight of ½ ‖u‖²
 * @param unit the usual ratio of a multiplier to a variable, by which whatever is negligible is measured
 */
public record Barrier(double weight, double shift, double ridge, double unit) {}
