package admm.internal.coordinator.tuning;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.linalg.Vectors;
import admm.internal.protocol.event.RoundRecord;
import java.util.List;

/**
 * The rounds between two looks, from which a better ρ is read.
 *
 * <p>Near a solution the slowest mode is a damped oscillator, whose damping goes with 1/ρ. Where it creeps, the change of
 * λ over the path of z is twice the ρ that damps it critically. Where it swings, the two residuals are equal on average
 * at any ρ, so balancing them only follows the phase, and feeds the swing. But the <em>net</em> change of λ over the whole
 * path of z is again of the size of that ρ.
 *
 * @param multipliers where it began; empty if they are not known
 * @param path the summed movement of the averages
 * @param earlier the mean movement in its third quarter, and {@code later} that in its last
 */
public record Window(
        int from, int to, double[] solution, List<double[][]> multipliers, double path, double earlier, double later) {
    public static final Window NONE = new Window(0, 0, new double[0], List.of(), 0, 0, 0);

    /** A swing lowers ρ no further than this share of ‖λ‖/‖z‖. A linear program swings at any ρ. */
    private static final double LEAST_SHARE = 0.3;

    /** Movement that grows by this factor from one quarter to the next is still gathering speed. */
    private static final double SPEEDING_UP = 1.1;

    static Window after(Leg leg, int to) {
        return new Window(leg.round(), to, leg.solution(), leg.multipliers(), 0, 0, 0);
    }

    Window with(Leg leg) {
        int half = from + (to - from) / 2;
        int threeQuarters = to - (to - from + 3) / 4;
        double all = path;
        double third = earlier;
        double fourth = later;
        for (RoundRecord round : leg.rounds()) {
            double movement = round.dualResidual() / leg.penalties().settings().rho();
            all += movement;
            if (round.round() > threeQuarters) {
                fourth += movement / (to - threeQuarters);
            } else if (round.round() > half) {
                third += movement / (threeQuarters - half);
            }
        }
        return new Window(from, to, solution, multipliers, all, third, fourth);
    }

    /** The ρ that it calls for, as a multiple of the one in force. The leg is its last. */
    double wantedFactor(Leg leg) {
        if (multipliers.isEmpty()) {
            return 1;
        }
        double change = 0;
        double size = 0;
        for (int agent = 0; agent < multipliers.size(); agent++) {
            double[][] rows = leg.multipliers().get(agent);
            for (int place = 0; place < rows.length; place++) {
                double[] difference = Vectors.minus(rows[place], multipliers.get(agent)[place]);
                change += Vectors.dot(difference, difference);
                size += Vectors.dot(rows[place], rows[place]);
            }
        }
        double rho = leg.penalties().settings().rho();
        double weight = rho * Math.sqrt(multipliers.size());
        double byPath = ratio(Math.sqrt(change), rho * path);
        double byDisplacement = ratio(Math.sqrt(change), weight * Vectors.distance(leg.solution(), solution));
        double bySize = ratio(LEAST_SHARE * Math.sqrt(size), weight * Vectors.norm(leg.solution()));
        return Math.max(byPath, Math.min(1, Math.min(byDisplacement, bySize)));
    }

    /** Then it is not a small ρ that holds the averages back, and a larger one would only inflate λ. */
    boolean isSpeedingUp() {
        return later > SPEEDING_UP * earlier;
    }

    private static double ratio(double above, double below) {
        return above == below ? 1 : above / below;
    }
}
