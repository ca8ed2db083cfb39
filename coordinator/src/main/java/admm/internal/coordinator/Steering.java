package admm.internal.coordinator;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.core.rate.Budget;
import admm.internal.core.rate.Rate;
import admm.internal.core.solver.Curvature;
import admm.internal.core.solver.Formulation;
import admm.internal.core.solver.Penalties;
import admm.internal.core.solver.Settings;
import admm.internal.core.solver.Tuner;
import admm.internal.core.solver.Uniqueness;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the penalties in step with the curvature. It looks at rounds 2, 4, 6, 9, 13, … until the estimates have nearly
 * arrived, and retunes when the curvature or the active set has changed. Retunes are bounded, so convergence is sure.
 */
final class Steering {
    private static final int MAX_RETUNES = 40;
    private static final double MOVED = 0.15;
    private static final int MAX_DOUBLINGS = 3;
    private static final double LOOK_GROWTH = 1.45;

    /** Enough for a blind ρ to cross its whole range, and come back. */
    private static final int MAX_BLIND_RETUNES = 150;

    /** Penalties that have stood for this many rounds are worth a harder search. */
    private static final int LASTING = 30;

    private final Formulation formulation;
    private final Tuner tuner;
    private Penalties penalties;
    private @Nullable Curvature curvature;
    private @Nullable Symmetric firstHessian;

    /** The curvature and the active set for which the prediction was made. */
    private @Nullable Symmetric reference;

    private int[] pinned = new int[0];
    private int retunes;
    private int nextLook = 2;
    private int nextPolish = LASTING;
    private double[] lookPoint;

    /** At its last pace the curvature changes little over twice this distance, so estimates within it need no look. */
    private double calmRadius = -1;

    Steering(Formulation formulation, Tuner tuner, double[] origin) {
        this.formulation = formulation;
        this.tuner = tuner;
        this.penalties = tuner.blind(1);
        this.lookPoint = origin;
    }

    /** Takes penalties that were made at the minimizer, and so are final. */
    void fix(Penalties offline) {
        penalties = offline;
        nextLook = Integer.MAX_VALUE;
    }

    /** Takes the curvature at the cold origin, where none has faded yet. */
    void judge(Curvature cold) {
        Uniqueness.atStart(formulation, cold);
        firstHessian = cold.pooledHessian();
    }

    void begin(Curvature atOrigin, double[] origin) {
        curvature = atOrigin;
        lookPoint = origin;
        reference = referenceOf(atOrigin);
        pinned = formulation.pinned(lookPoint);
        penalties = tuner.tune(atOrigin, pinned, null);
        if (neverChanges()) {
            penalties = tuner.polish(penalties, atOrigin, pinned);
            nextLook = Integer.MAX_VALUE;
            nextPolish = Integer.MAX_VALUE;
        }
    }

    private boolean neverChanges() {
        return formulation.hasConstantHessian() && formulation.nonsmooth() == null;
    }

    Penalties penalties() {
        return penalties;
    }

    Curvature curvature() {
        return requireNonNull(curvature);
    }

    int retunes() {
        return retunes;
    }

    boolean hasActiveSet() {
        return pinned.length > 0;
    }

    /** The round of the next look, if one is needed for estimates that are headed for {@code target}. */
    int nextLook(int round, double[] target) {
        while (nextLook <= round) {
            nextLook = Math.max(nextLook + 2, (int) Math.round(nextLook * LOOK_GROWTH));
        }
        return Vectors.distance(lookPoint, target) < calmRadius ? Integer.MAX_VALUE : nextLook;
    }

    void observe(Curvature fresh) {
        curvature = fresh;
    }

    /** Refuses the problem if the latest curvature, taken at or around {@code solution}, has faded. */
    void requireFinite(double[] solution) {
        Uniqueness.underway(
                formulation, requireNonNull(firstHessian), curvature().pooledHessian(), solution);
    }

    boolean seemsUnbounded(double[] solution) {
        try {
            requireFinite(solution);
            return false;
        } catch (BadInputException faded) {
            return true;
        }
    }

    /** Whether the latest curvature is far from that of the penalties in force. */
    boolean hasJumped() {
        return doublingsOfChange(requireNonNull(reference), referenceOf(curvature())) == MAX_DOUBLINGS;
    }

    boolean mayRetune() {
        return tuner.adapts() && retunes < MAX_RETUNES;
    }

    /** Tunes afresh for a restart at a point, and looks again soon. */
    void startAgain(int round, double[] point) {
        begin(curvature(), point);
        retunes++;
        calmRadius = -1;
        nextLook = round + 2 + round / 8;
        nextPolish = round + LASTING;
    }

    /** At a leg's end. Returns whether the penalties changed. */
    boolean reconsider(int round, boolean looked, double[] solution, List<double[]> estimates) {
        Curvature current = curvature();
        int[] active = formulation.pinned(solution);
        Symmetric now = looked ? referenceOf(current) : requireNonNull(reference);
        int doublings = looked ? doublingsOfChange(requireNonNull(reference), now) : 0;
        boolean activeSetChanged = !Arrays.equals(active, pinned);
        if (looked) {
            double spread = estimates.stream()
                    .mapToDouble(x -> Vectors.distance(x, solution))
                    .max()
                    .orElseThrow();
            calmRadius =
                    doublings == MAX_DOUBLINGS ? -1 : Vectors.distance(lookPoint, solution) / (2 << doublings) - spread;
            lookPoint = solution;
        }
        if (activeSetChanged) {
            calmRadius = -1;
        } else if (doublings == 0) {
            return round >= nextPolish && polish();
        }
        nextPolish = round + LASTING;
        reference = now;
        pinned = active;
        if (!mayRetune()) {
            penalties = penalties.withRate(predict(Budget.ONLINE).orElse(null));
            return false;
        }
        penalties = tuner.tune(current, active, penalties.settings());
        retunes++;
        return true;
    }

    private boolean polish() {
        nextPolish = Integer.MAX_VALUE;
        if (retunes == MAX_RETUNES) {
            return false;
        }
        Penalties before = penalties;
        penalties = tuner.polish(before, curvature(), pinned);
        boolean changed = !penalties.settings().equals(before.settings())
                || !penalties.shapes().equals(before.shapes());
        retunes += changed ? 1 : 0;
        return changed;
    }

    /** The rate that the run ends with, from the curvature at its solution. */
    void predictAt(double[] solution) {
        if (neverChanges()) {
            return;
        }
        pinned = formulation.pinned(solution);
        Optional<Rate> quick = predict(Budget.ONLINE);
        penalties = penalties.withRate(quick.filter(Rate::certified)
                .or(() -> predict(Budget.THOROUGH))
                .or(() -> quick)
                .orElse(null));
    }

    private Optional<Rate> predict(Budget effort) {
        return tuner.predict(penalties, curvature(), pinned, effort);
    }

    /** With no curvature to go by, moves ρ until the estimates disagree about as much as the averages move. */
    boolean balance(int round, Imbalance imbalance) {
        double rho = penalties.settings().rho();
        double next = imbalance.nextRho(rho);
        if (next == rho || !tuner.adapts() || retunes == MAX_BLIND_RETUNES) {
            return false;
        }
        if (imbalance.isGross()) {
            // ρ may be many powers of ten off, and the usual looks are soon too far apart for that.
            nextLook = round + Math.max(6, round / 10);
        }
        penalties = tuner.blind(next);
        retunes++;
        return true;
    }

    /** Huber's guides can stand still while its Hessians move, so both count. */
    private static Symmetric referenceOf(Curvature curvature) {
        return curvature.meanGuide().scaled(curvature.guides().size()).plus(curvature.pooledHessian());
    }

    /** 0 for a change within {@link #MOVED} in every direction, 1 for one within twice that in logarithms, and so on. */
    private static int doublingsOfChange(Symmetric before, Symmetric now) {
        int doublings = 0;
        for (double factor = 1 + MOVED;
                doublings < MAX_DOUBLINGS
                        && !(isBelow(now, before.scaled(factor)) && isBelow(before, now.scaled(factor)));
                factor *= factor) {
            doublings++;
        }
        return doublings;
    }

    private static boolean isBelow(Symmetric low, Symmetric high) {
        return high.plus(low.scaled(-1)).factor().isPresent();
    }

    void write(StateWriter out) {
        out.number(penalties.settings().rho())
                .number(penalties.settings().relaxation())
                .list(penalties.shapes(), StateWriter::matrix)
                .optional(
                        penalties.rate(), (to, rate) -> to.number(rate.alpha()).flag(rate.certified()))
                .optional(curvature, Steering::writeCurvature)
                .optional(firstHessian, StateWriter::matrix)
                .optional(reference, StateWriter::matrix)
                .integers(pinned)
                .integer(retunes)
                .integer(nextLook)
                .integer(nextPolish)
                .vector(lookPoint)
                .number(calmRadius);
    }

    void read(StateReader in) {
        penalties = new Penalties(
                new Settings(
                        formulation.method(),
                        formulation.metric(),
                        in.number(),
                        in.number(),
                        Settings.USUAL_POOLED_SHARE),
                in.list(StateReader::matrix),
                in.optional(from -> new Rate(from.number(), from.flag())));
        curvature = in.optional(Steering::readCurvature);
        firstHessian = in.optional(StateReader::matrix);
        reference = in.optional(StateReader::matrix);
        pinned = in.integers();
        retunes = in.integer();
        nextLook = in.integer();
        nextPolish = in.integer();
        lookPoint = in.vector();
        calmRadius = in.number();
    }

    void restorePooledShare(double share) {
        Settings read = penalties.settings();
        penalties = new Penalties(
                new Settings(read.method(), read.metric(), read.rho(), read.relaxation(), share),
                penalties.shapes(),
                penalties.rate());
    }

    /** Mostly the guides are the Hessians themselves, and then are stored once. */
    private static void writeCurvature(StateWriter out, Curvature curvature) {
        out.list(curvature.hessians(), StateWriter::matrix)
                .list(
                        curvature.guides().equals(curvature.hessians()) ? List.of() : curvature.guides(),
                        StateWriter::matrix);
    }

    private static Curvature readCurvature(StateReader in) {
        List<Symmetric> hessians = in.list(StateReader::matrix);
        List<Symmetric> guides = in.list(StateReader::matrix);
        return new Curvature(hessians, guides.isEmpty() ? hessians : guides);
    }
}
