package admm.internal.protocol.problem;

import admm.internal.core.prox.Nonsmooth;

/**
 * What the fits of one set of sites hand on along a penalty path. Points are in working coordinates.
 *
 * @param earlier the solution a step before the last
 *
 */
public record PathTrail(double[] earlier, double[] last) {
    static PathTrail from(double[] start) {
        return new PathTrail(start, start);
    }

    PathTrail after(double[] solution) {
        return new PathTrail(last, solution);
    }

    /**
     * Where the next solution is expected. The path is nearly straight in l1, whose steps shrink by the given ratio. A
     * coordinate stops at the kink or bound that it would cross.
     */
    double[] ahead(double ratio, Nonsmooth term) {
        double[] point = new double[last.length];
        for (int k = 0; k < point.length; k++) {
            double moved = last[k] + ratio * (last[k] - earlier[k]);
            boolean meetsKink = term.l1()[k] > 0 && moved * last[k] <= 0;
            point[k] = Math.max(term.lower()[k], Math.min(term.upper()[k], meetsKink ? 0 : moved));
        }
        return point;
    }
}
