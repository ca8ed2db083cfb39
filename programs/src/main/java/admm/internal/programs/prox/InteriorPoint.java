package admm.internal.programs.prox;

import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The prox step of a smoothed program: argmin f(u) − μ Σ log slack + tilt'x + ½ ‖x − centre‖²_G over the equalities, where
 * x is the shared part of u. It is Mehrotra's primal-dual method, which stops on the central path at μ.
 *
 * <p>It starts from the last step's point, and then mostly needs two to four factorisations. Where that point is too near
 * the wrong inequalities, it starts again from further inside.
 */
public final class InteriorPoint {
    /** The share of the way to the nearest inequality that a step may go. */
    private static final double STEP_SHARE = 0.995;

    /** The point is on the central path once every slack times its multiplier is this near to μ. */
    private static final double CENTRED = 1e-3;

    /** How far inside each attempt starts, as a share of the problem's size, and how many steps it may take. */
    private static final double[] DEPTHS = {0, 1e-3, 1, 1e3};

    private static final int[] MAX_STEPS = {15, 40, 80, 80};

    /** The attempt that a first step begins with. */
    private static final int COLD = 2;

    /** A residual within this share of its terms is rounding. */
    private static final double ROUNDING = 1e-13;

    /** By how much the residual of a linear system must shrink: for a Newton step, and for the curvature. */
    private static final double STEP_PRECISION = 1e-9;

    private static final double RESPONSE_PRECISION = 1e-5;

    /** A larger residual than this is not put down to rounding, even if it does not fall. */
    private static final double NOISE = 1e-7;

    private static final int MAX_FULL_STEPS = 6;

    /** A step of less than this share makes no headway. A start from the last point is given up after three. */
    private static final double SHORT = 0.1;

    private static final int MAX_SHORT_STEPS = 3;

    /** In units, a weight that stands for an infinite one. */
    private static final double RIGID = 1e20;

    /** A slack whose power of μ is this near to ½ is degenerate. */
    private static final double AMBIGUOUS = 0.3;

    private final WorkingProgram program;
    private final int[][] blocks;
    private final KktSystem system;
    private List<Symmetric> penalties = List.of();
    private PrimalDual point;

    /** {@code blocks} lists the shared variables, in groups within which the penalty is dense. */
    public InteriorPoint(WorkingProgram program, int[][] blocks) {
        this.program = program;
        this.blocks = blocks;
        this.system = new KktSystem(program, blocks);
        this.point = PrimalDual.zero(program);
    }

    public PrimalDual point() {
        return point;
    }

    public void startFrom(PrimalDual start) {
        point = start;
    }

    /** By block. */
    public void setPenalty(List<Symmetric> byBlock) {
        penalties = byBlock;
        system.setPenalty(byBlock);
    }

    /** Moves the point to the minimizer, or else as near as it gets and returns false. The centre and the tilt are by block. */
    public boolean solve(double[][] centre, double[][] tilt, Barrier barrier) {
        Step step = new Step(centre, tilt, barrier);
        PrimalDual start = point;
        PrimalDual best = start;
        double least = Double.POSITIVE_INFINITY;
        boolean isCold = Arrays.stream(start.slacks()).anyMatch(slack -> slack == 0);
        for (int attempt = isCold ? COLD : 0; attempt < DEPTHS.length; attempt++) {
            point = attempt == 0 ? start : step.inside(start, DEPTHS[attempt]);
            if (step.converge(MAX_STEPS[attempt], attempt == 0)) {
                return true;
            }
            double distance = step.distanceFromPath(point);
            if (distance < least) {
                least = distance;
                best = point;
            }
        }
        point = best;
        system.factor(weights(), barrier);
        return false;
    }

    /** (H + G)⁻¹ in the given variables: how they move under a force on them, by the last factor. */
    public double[] response(int[] variables, double[] force) {
        double[] right = new double[program.size() + program.rows()];
        Vectors.addAt(right, variables, force);
        return Vectors.select(system.solve(right, RESPONSE_PRECISION), variables);
    }

    /**
     * Factors the limit of no barrier, in which the inequalities that hold are equalities and the others are absent. The slack
     * of the first kind is proportional to μ, and that of the second does not depend on it. Returns false if some slack goes
     * more like √μ, so that its inequality is of neither kind.
     */
    public boolean factorActiveSet(Barrier barrier) {
        double[] weights = weights();
        system.factor(weights, barrier);
        double[] slacks = point.slacks();
        double[] doubled = new double[slacks.length];
        Arrays.setAll(doubled, i -> 2 * slacks[i] * point.duals()[i]);
        Residuals none =
                new Residuals(new double[program.size()], new double[program.rows()], new double[slacks.length], 0, 0);
        double[] changes = newton(none, weights, doubled).slacks();

        double[] limits = new double[weights.length];
        boolean isClear = true;
        for (int i = 0; i < slacks.length; i++) {
            double exponent = changes[i] / slacks[i];
            limits[program.inequalities().get(i).item()] += barrier.unit() * (exponent > 0.5 ? RIGID : 1 / RIGID);
            isClear &= Math.abs(exponent - 0.5) > AMBIGUOUS;
        }
        system.factor(limits, new Barrier(0, 0, 0, barrier.unit()));
        return isClear;
    }

    /** Θ, for the variables and then the rows. */
    private double[] weights() {
        double[] weights = new double[program.size() + program.rows()];
        for (int i = 0; i < point.slacks().length; i++) {
            weights[program.inequalities().get(i).item()] += point.duals()[i] / point.slacks()[i];
        }
        return weights;
    }

    /** The step after which the residuals are zero, and to first order each slack times its multiplier is its target. */
    private PrimalDual newton(Residuals residuals, double[] weights, double[] targets) {
        int size = program.size();
        double[] slacks = point.slacks();
        double[] duals = point.duals();
        double[] pulls = new double[weights.length];
        for (int i = 0; i < slacks.length; i++) {
            WorkingProgram.Inequality side = program.inequalities().get(i);
            pulls[side.item()] +=
                    side.sign() * ((targets[i] - duals[i] * residuals.inequalities()[i]) / slacks[i] - duals[i]);
        }
        double[] right = new double[weights.length];
        Arrays.setAll(
                right,
                item -> item < size
                        ? pulls[item] - residuals.stationarity()[item]
                        : program.isEquality(item - size)
                                ? -residuals.equalities()[item - size]
                                : pulls[item] / weights[item]);
        double[] solved = system.solve(right, STEP_PRECISION);

        PrimalDual direction = PrimalDual.zero(program);
        System.arraycopy(solved, 0, direction.u(), 0, size);
        Arrays.setAll(direction.y(), row -> program.isEquality(row) ? -solved[size + row] : 0);
        for (int i = 0; i < slacks.length; i++) {
            WorkingProgram.Inequality side = program.inequalities().get(i);
            int item = side.item();
            // From the row's multiplier, as its product with the step would lose the digits of a tiny slack.
            double move = item < size ? solved[item] : (pulls[item] + solved[item]) / weights[item];
            direction.slacks()[i] = side.sign() * move + residuals.inequalities()[i];
            direction.duals()[i] = (targets[i] - duals[i] * direction.slacks()[i]) / slacks[i] - duals[i];
        }
        return direction;
    }

    /** What keeps a point from the minimizer, apart from its products of slacks and multipliers. */
    private record Residuals(
            double[] stationarity, double[] equalities, double[] inequalities, double primal, double dual) {}

    private final class Step {
        private final double[][] centre;
        private final double[][] tilt;
        private final Barrier barrier;

        Step(double[][] centre, double[][] tilt, Barrier barrier) {
            this.centre = centre;
            this.tilt = tilt;
            this.barrier = barrier;
        }

        boolean converge(int maxSteps, boolean isWarm) {
            double before = Double.POSITIVE_INFINITY;
            int shortSteps = 0;
            int fullSteps = 0;
            for (int step = 0; step < maxSteps; step++) {
                Residuals residuals = residuals(point);
                double error = Math.max(residuals.primal(), residuals.dual());
                boolean isExact = offCentre(point) <= CENTRED && (error <= ROUNDING || error > before / 2);
                // Newton's method needs no more full steps than these, so what is left then is rounding.
                if (step > 0 && error < NOISE && (isExact || fullSteps == MAX_FULL_STEPS)) {
                    return true;
                }
                double[] weights = weights();
                system.factor(weights, barrier);
                PrimalDual direction = direction(residuals, weights);
                double length = Math.min(1, STEP_SHARE * point.room(direction));
                if (!(Vectors.isFinite(direction.u()) && Vectors.isFinite(direction.duals()) && length > 0)) {
                    return false;
                }
                point = point.plus(length, direction);
                before = length == 1 ? error : Double.POSITIVE_INFINITY;
                fullSteps = length == 1 && offCentre(point) < 1 ? fullSteps + 1 : 0;
                shortSteps += length < SHORT ? 1 : 0;
                if (isWarm && shortSteps == MAX_SHORT_STEPS) {
                    return false;
                }
            }
            return false;
        }

        /** Straight for the path at μ if there is room. Otherwise Mehrotra's predictor says how far μ can fall. */
        private PrimalDual direction(Residuals residuals, double[] weights) {
            double[] targets = new double[point.slacks().length];
            Arrays.fill(targets, barrier.weight());
            PrimalDual straight = newton(residuals, weights, targets);
            double room = point.room(straight);
            if (STEP_SHARE * room >= 1) {
                return straight;
            }
            double mean = point.meanProduct();
            double reached = point.plus(Math.min(1, room), straight).meanProduct() / mean;
            double weight = Math.max(barrier.weight(), mean * Math.min(1, reached * reached * reached));
            double share = room < SHORT ? room : 1;
            Arrays.setAll(targets, i -> weight - share * straight.slacks()[i] * straight.duals()[i]);
            PrimalDual corrected = newton(residuals, weights, targets);
            if (point.room(corrected) >= Math.min(room, 1) / 2) {
                return corrected;
            }
            Arrays.fill(targets, Math.max(weight, mean / 2));
            return newton(residuals, weights, targets);
        }

        private Residuals residuals(PrimalDual at) {
            double[] stationarity = program.gradient(at.u());
            Vectors.addScaled(stationarity, barrier.ridge(), at.u());
            double forces = Math.max(Vectors.largest(stationarity), Vectors.largest(program.linear()));
            for (int block = 0; block < blocks.length; block++) {
                double[] x = Vectors.select(at.u(), blocks[block]);
                double[] pull = penalties.get(block).times(Vectors.minus(x, centre[block]));
                Vectors.addAt(stationarity, blocks[block], pull);
                Vectors.addAt(stationarity, blocks[block], tilt[block]);
                forces = Math.max(forces, Math.max(Vectors.largest(tilt[block]), Vectors.largest(pull)));
            }
            double[] multipliers = at.multipliers(program);
            Vectors.addScaled(stationarity, -1, program.force(multipliers));
            double[] values = program.values(at.u());
            double[] equalities = new double[program.rows()];
            Arrays.setAll(
                    equalities,
                    row -> program.isEquality(row) ? values[program.size() + row] - program.equalTo()[row] : 0);
            double[] inequalities = new double[at.slacks().length];
            double primal = Vectors.largest(equalities);
            for (int i = 0; i < inequalities.length; i++) {
                WorkingProgram.Inequality side = program.inequalities().get(i);
                double room = side.sign() * (values[side.item()] - side.limit());
                inequalities[i] = room + barrier.shift() - at.slacks()[i];
                primal = Math.max(primal, Math.abs(inequalities[i]) - ROUNDING * at.slacks()[i]);
            }
            double lengths = Vectors.largest(values) + Math.sqrt(barrier.weight() / barrier.unit());
            forces = Math.max(forces, Vectors.largest(multipliers)) + Math.sqrt(barrier.weight() * barrier.unit());
            return new Residuals(
                    stationarity, equalities, inequalities, primal / lengths, Vectors.largest(stationarity) / forces);
        }

        private double offCentre(PrimalDual at) {
            double largest = 0;
            for (int i = 0; i < at.slacks().length; i++) {
                largest = Math.max(largest, Math.abs(at.slacks()[i] * at.duals()[i] / barrier.weight() - 1));
            }
            return largest;
        }

        /** To rank attempts that all fell short. */
        double distanceFromPath(PrimalDual at) {
            Residuals residuals = residuals(at);
            double distance = residuals.primal() + residuals.dual() + ROUNDING * offCentre(at);
            return Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
        }

        /** The same variables, with every slack and multiplier at least this share of the problem's size. */
        PrimalDual inside(PrimalDual from, double depth) {
            double[] values = program.values(from.u());
            double[] slacks = new double[from.slacks().length];
            double size =
                    Math.max(Vectors.largest(from.u()), Vectors.largest(program.gradient(from.u())) / barrier.unit());
            for (int i = 0; i < slacks.length; i++) {
                WorkingProgram.Inequality side = program.inequalities().get(i);
                slacks[i] = side.sign() * (values[side.item()] - side.limit());
                size = Math.max(size, -slacks[i]);
            }
            for (int block = 0; block < blocks.length; block++) {
                size = Math.max(
                        size, Math.max(Vectors.largest(centre[block]), Vectors.largest(tilt[block]) / barrier.unit()));
            }
            double least = Math.max(depth * size, Math.sqrt(barrier.weight() / barrier.unit()));
            double[] duals = new double[slacks.length];
            for (int i = 0; i < slacks.length; i++) {
                slacks[i] = Math.max(slacks[i], least);
                duals[i] = Math.max(from.duals()[i], barrier.unit() * least * least / slacks[i]);
            }
            return new PrimalDual(from.u(), from.y(), slacks, duals);
        }
    }
}
