package admm.internal.coordinator.tuning;

import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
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
    static final int USUAL_GAP = 2;
    /** From this K on, a look with full Hessians costs as much as ten rounds, in computing and on the wire. */
    private static final int COSTLY_DIMENSION = 400;

    /** Looks get rarer, so that their number grows with the logarithm of the rounds. */
    private static final double GROWTH = 1.45;

    static LookSchedule from(double[] point, Formulation formulation) {
        return new LookSchedule(leastGap(formulation), point, -1);
    }

    private static int leastGap(Formulation formulation) {
        boolean costly = formulation.detail() == Detail.HESSIAN && formulation.dimension() >= COSTLY_DIMENSION;
        return costly ? USUAL_GAP + 1 : USUAL_GAP;
    }

    OptionalInt nextFor(double[] target) {
        return next == NEVER || Vectors.distance(point, target) < calmRadius
                ? OptionalInt.empty()
                : OptionalInt.of(next);
    }

    /** Moves the next look beyond a round. */
    LookSchedule after(int round, Formulation formulation) {
        int later = next;
        while (later <= round) {
            later = Math.max(later + leastGap(formulation), (int) Math.round(later * GROWTH));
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
