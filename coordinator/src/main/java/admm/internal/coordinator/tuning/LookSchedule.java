package admm.internal.coordinator.tuning;

import admm.internal.core.linalg.Vectors;
import java.util.OptionalInt;

/**
 * When a policy looks: after rounds 2, 4, 6, 9, 13, …, unless the estimates are headed for where it last looked.
 *
 * @param point where it last looked
 * @param calmRadius the distance from there within which no look is needed; negative for none
 */
public record LookSchedule(int next, double[] point, double calmRadius) {
    private static final int NEVER = Integer.MAX_VALUE;
    private static final int LEAST_GAP = 2;

    /** Looks get rarer, so that their number grows with the logarithm of the rounds. */
    private static final double GROWTH = 1.45;

    static LookSchedule from(double[] point) {
        return new LookSchedule(LEAST_GAP, point, -1);
    }

    OptionalInt nextFor(double[] target) {
        return next == NEVER || Vectors.distance(point, target) < calmRadius
                ? OptionalInt.empty()
                : OptionalInt.of(next);
    }

    /** Moves the next look beyond a round. */
    LookSchedule after(int round) {
        int later = next;
        while (later <= round) {
            later = Math.max(later + LEAST_GAP, (int) Math.round(later * GROWTH));
        }
        return at(later);
    }

    LookSchedule at(int round) {
        return new LookSchedule(round, point, calmRadius);
    }

    LookSchedule never() {
        return at(NEVER);
    }

    LookSchedule calmAround(double[] looked, double radius) {
        return new LookSchedule(next, looked, radius);
    }

    LookSchedule calmNowhere() {
        return calmAround(point, -1);
    }
}
