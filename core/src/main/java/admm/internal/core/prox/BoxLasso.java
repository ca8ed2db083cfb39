package admm.internal.core.prox;

import admm.internal.core.BreakdownException;
import admm.internal.core.linalg.Operator;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Minimizes g'(w − at) + ½ ‖w − at‖²_H + Σ l1_k |w_k| on a box, for a positive semidefinite H.
 *
 * <p>An active-set method. On a face, where some coordinates are held in a kink or on a bound and the others keep their
 * signs, the objective is quadratic. A step solves for the face's minimizer and follows the projected path towards it,
 * which can pin many coordinates at once. Held coordinates are released when their slope points inwards. On a singular
 * face a tiny ridge makes the step run along the flat direction until a coordinate stops it.
 */
public final class BoxLasso implements Subproblem {
    /** A slope's rounding, as a share of its terms. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);
    /** After these, a projected step is hardly longer than the step to the nearest kink. */
    private static final int MAX_HALVINGS = 8;
    /** An inexact solve may end early, as Newton's method goes on from it. */
    private static final int MAX_INEXACT_STEPS = 20;
    /** So many coordinates may be freed at once, however few are free, or a start from zero would crawl. */
    private static final int LEAST_RELEASE = 10;
    /** An iterative solve goes no further than this on one face, which may turn out to be the wrong one. */
    private static final double FACE_REDUCTION = 0.03;
    /** With the next, a bound on an exact solve that only cycling should reach. */
    private static final int SPARE_STEPS = 200;
    /** A coordinate may be freed and held again several times. */
    private static final int STEPS_PER_UNKNOWN = 20;
    /** With this share of the first gain left, the slopes have not vanished. */
    private static final double UNSOLVED = 1e-6;
    /** A point this many times as far out as the first has run away. */
    private static final double RUNAWAY = 1e6;
    /** Armijo's rule: with d'Hd up to this multiple of the linear fall, a tenth of that fall remains. */
    private static final double MOST_CURVING = 1.8;

    private final Operator hessian;
    private final double[] diagonal;
    private final Nonsmooth term;
    private final FaceSolver faces;
    /** By how much the slopes must shrink; 0 asks for the exact minimizer. */
    private final double reduction;

    private BoxLasso(Operator hessian, Nonsmooth term, FaceSolver faces, double reduction) {
        this.hessian = hessian;
        this.diagonal = hessian.diagonal();
        this.term = term;
        this.faces = faces;
        this.reduction = reduction;
    }

    /**
     * The minimizer, with exact zeros and exactly on its bounds; one of them, if there are several.
     *
     * @throws BreakdownException if there is none
     */
    public static double[] minimize(Symmetric hessian, double[] gradient, double[] at, Nonsmooth term) {
        return exact(hessian, term).minimize(gradient, at);
    }

    static Subproblem exact(Symmetric hessian, Nonsmooth term) {
        if (hessian instanceof Symmetric.Dense) {
            return new BoxLasso(hessian, term, FaceSolver.direct(hessian), 0);
        }
        return (gradient, at) -> IntStream.range(0, at.length)
                .mapToDouble(k -> term.minimizeAlong(k, hessian.get(k, k), gradient[k], at[k]))
                .toArray();
    }

    static Subproblem iterative(Operator hessian, Nonsmooth term, double reduction) {
        return new BoxLasso(hessian, term, FaceSolver.iterative(hessian), reduction);
    }

    @Override
    public double[] minimize(double[] gradient, double[] at) {
        if (!Vectors.isFinite(gradient) || !Vectors.isFinite(diagonal)) {
            throw new BreakdownException("the cost's derivatives are beyond floating-point numbers");
        }
        double[] w = term.clamp(at);
        for (int k = 0; k < w.length; k++) {
            if (!(diagonal[k] > 0)) {
                w[k] = term.minimizeAlong(k, 0, gradient[k], at[k]);
            }
        }
        return new Search(gradient, at, w).run();
    }

    private final class Search {
        private final double[] gradient;
        private final double[] at;
        private double[] w;
        /** The objective's slope at w: of the one-sided ones, the one that allows descent, or 0. */
        private final double[] slopes;
        /** The face's extent. */
        private final double[] floor;

        private final double[] ceiling;

        Search(double[] gradient, double[] at, double[] start) {
            this.gradient = gradient;
            this.at = at;
            this.w = start;
            this.slopes = new double[at.length];
            this.floor = new double[at.length];
            this.ceiling = new double[at.length];
        }

        double[] run() {
            boolean exact = reduction == 0;
            int limit = exact ? SPARE_STEPS + STEPS_PER_UNKNOWN * w.length : MAX_INEXACT_STEPS;
            double firstSize = 0;
            double firstReach = 0;
            boolean faceIsSolved = true;
            for (int step = 0; step < limit; step++) {
                boolean onlyRounding = measureSlopes();
                double size =
                        IntStream.range(0, w.length).mapToDouble(this::gain).sum();
                if (step == 0) {
                    firstSize = size;
                    firstReach = reach();
                }
                if (size <= reduction * reduction * firstSize) {
                    return w;
                }
                if (step > 0 && onlyRounding) {
                    // Slopes that pass for rounding only because w has run so far out belong to an endless descent.
                    if (size > UNSOLVED * firstSize && reach() > RUNAWAY * firstReach) {
                        throw fallsForEver();
                    }
                    return w;
                }
                int[] free = chooseFace(faceIsSolved || !exact);
                double share = Math.max(FACE_REDUCTION, reduction * Math.sqrt(firstSize / size) / 2);
                faceIsSolved = free.length == 0 || advance(faces.solve(free, Vectors.scaled(-1, slopes), share));
            }
            if (exact) {
                throw fallsForEver();
            }
            return w;
        }

        /** Returns whether rounding alone could explain every slope. */
        private boolean measureSlopes() {
            double[] pull = Arrays.equals(w, at) ? new double[w.length] : hessian.times(Vectors.minus(w, at));
            double reach = reach();
            boolean onlyRounding = true;
            for (int k = 0; k < w.length; k++) {
                slopes[k] = diagonal[k] > 0 ? term.slope(k, gradient[k] + pull[k], w[k]) : 0;
                double noise = ROUNDING * (Math.abs(gradient[k]) + term.l1()[k] + Math.sqrt(diagonal[k]) * reach);
                onlyRounding &= !(Math.abs(slopes[k]) > noise);
            }
            return onlyRounding;
        }

        /** Times √H_kk, this bounds the terms of row k in H w and H at. */
        private double reach() {
            double reach = 0;
            for (int k = 0; k < w.length; k++) {
                reach += Math.sqrt(Math.max(diagonal[k], 0)) * (Math.abs(w[k]) + Math.abs(at[k]));
            }
            return reach;
        }

        /** Twice what moving coordinate k alone would gain. */
        private double gain(int k) {
            return slopes[k] == 0 ? 0 : slopes[k] * slopes[k] / diagonal[k];
        }

        private int[] chooseFace(boolean release) {
            BitSet free = new BitSet();
            List<Integer> eager = new ArrayList<>();
            for (int k = 0; k < w.length; k++) {
                boolean positive = w[k] > 0 || (w[k] == 0 && slopes[k] < 0);
                boolean kinked = term.l1()[k] > 0;
                floor[k] = kinked && positive ? Math.max(0, term.lower()[k]) : term.lower()[k];
                ceiling[k] = kinked && !positive ? Math.min(0, term.upper()[k]) : term.upper()[k];
                if (diagonal[k] > 0 && !term.holds(k, w[k])) {
                    free.set(k);
                } else if (release && slopes[k] != 0) {
                    eager.add(k);
                }
            }
            if (reduction == 0) {
                // A face that grows by degrees stays near the rank of H, and so needs few factorisations.
                eager.sort(Comparator.comparingDouble(k -> -gain(k)));
                eager = eager.subList(0, Math.min(eager.size(), LEAST_RELEASE + free.cardinality() / 2));
            }
            eager.forEach(free::set);
            return free.stream().toArray();
        }

        /** Moves along the projection of w + t · direction on the face. Returns whether it met no edge. */
        private boolean advance(double[] direction) {
            boolean unhindered = true;
            double nearest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < w.length; k++) {
                double room = room(k, direction[k]);
                if (room == 0) {
                    direction[k] = 0;
                    unhindered = false;
                } else {
                    nearest = Math.min(nearest, room);
                }
            }
            if (unhindered && nearest >= 1) {
                w = along(direction, 1);
                return true;
            }
            double length = 1;
            for (int halving = 0; halving < MAX_HALVINGS && length > nearest; halving++, length /= 2) {
                double[] trial = along(direction, length);
                double[] move = Vectors.minus(trial, w);
                double linear = Vectors.dot(slopes, move);
                if (linear < 0 && hessian.quadraticForm(move) <= -MOST_CURVING * linear) {
                    w = trial;
                    return false;
                }
            }
            double best = -Vectors.dot(slopes, direction) / hessian.quadraticForm(direction);
            w = along(direction, Math.min(best > 0 ? best : 1, nearest));
            return false;
        }

        /** How many times coordinate k can take the given step before it meets an edge. */
        private double room(int k, double step) {
            return step == 0 ? Double.POSITIVE_INFINITY : ((step > 0 ? ceiling[k] : floor[k]) - w[k]) / step;
        }

        private double[] along(double[] direction, double length) {
            double[] point = new double[w.length];
            for (int k = 0; k < w.length; k++) {
                double edge = direction[k] > 0 ? ceiling[k] : floor[k];
                double moved = Math.max(floor[k], Math.min(ceiling[k], w[k] + length * direction[k]));
                point[k] = room(k, direction[k]) <= length ? edge : moved;
            }
            if (!Vectors.isFinite(point)) {
                throw fallsForEver();
            }
            return point;
        }
    }

    static BreakdownException fallsForEver() {
        return new BreakdownException("the quadratic model has no minimizer within its bounds");
    }
}
