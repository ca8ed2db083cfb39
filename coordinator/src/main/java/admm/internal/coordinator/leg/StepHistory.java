package admm.internal.coordinator.leg;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The observed rate: the least-squares slope of log ‖x_{k+1} − x_k‖ over the second half of the usable rounds, which
 * are those since the last retune and above the rounding floor.
 */
public final class StepHistory {
    private static final double FLOOR = 100 * Math.ulp(1.0);

    /** A step this far above the floor is no noise: the estimates only paused while the multipliers moved. */
    private static final double REVIVAL = 1e3;

    private static final int LEAST_ROUNDS = 4;

    /** Prefix sums of log step and of k · log step, so that a slope costs the same however long the run. */
    private double[] sums = new double[64];

    private double[] moments = new double[64];
    private int usable;
    private double largestStep;
    private boolean atFloor;

    public record State(double[] sums, double[] moments, double largestStep, boolean atFloor) {}

    /** {@code size} is the norm of all estimates together, which sets the floor. */
    void add(double step, double size) {
        largestStep = Math.max(largestStep, step);
        double floor = FLOOR * Math.max(size, largestStep);
        if (step <= (atFloor ? REVIVAL * floor : floor)) {
            atFloor = true;
            return;
        }
        if (atFloor) {
            restart();
        }
        if (usable + 1 == sums.length) {
            sums = Arrays.copyOf(sums, 2 * sums.length);
            moments = Arrays.copyOf(moments, sums.length);
        }
        double log = StrictMath.log(step);
        sums[usable + 1] = sums[usable] + log;
        moments[usable + 1] = moments[usable] + usable * log;
        usable++;
    }

    void restart() {
        usable = 0;
        atFloor = false;
    }

    ObservedRate observed() {
        return new ObservedRate(rate(), usable, atFloor);
    }

    OptionalDouble rate() {
        if (usable < LEAST_ROUNDS) {
            return OptionalDouble.empty();
        }
        int first = usable / 2;
        double count = usable - first;
        double middle = (first + usable - 1) / 2.0;
        double covariance = moments[usable] - moments[first] - middle * (sums[usable] - sums[first]);
        return OptionalDouble.of(StrictMath.exp(covariance / (count * (count * count - 1) / 12)));
    }

    State state() {
        return new State(Arrays.copyOf(sums, usable + 1), Arrays.copyOf(moments, usable + 1), largestStep, atFloor);
    }

    void restore(State state) {
        usable = state.sums().length - 1;
        sums = Arrays.copyOf(state.sums(), 2 * (usable + 1));
        moments = Arrays.copyOf(state.moments(), sums.length);
        largestStep = state.largestStep();
        atFloor = state.atFloor();
    }
}
