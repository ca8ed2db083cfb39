package admm.internal.core.rate.theorem;

import admm.internal.core.rate.eigen.Arnoldi;
import admm.internal.core.rate.eigen.Arpack;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Dominant;
import admm.internal.core.rate.eigen.Eigenvalue;
import admm.internal.core.rate.eigen.LinearMap;
import admm.internal.core.rate.eigen.Once;
import admm.internal.core.rate.eigen.Pencil;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The eigenvalues of any round. A small problem gets its whole spectrum. Otherwise products with the round find the
 * slowest mode if it is fast, and shift-and-invert does if it is near 1, where the eigenvalues crowd.
 */
public final class GeneralModes implements Modes {
    /** A short run of plain products that shows this α at θ = 1 may hide modes that are far slower. */
    private static final double NEAR_ONE = 0.75;
    /** In a sketch, the relative residual up to which a Ritz value of the inverse stands for an eigenvalue. */
    private static final double SETTLED = 0.02;
    /** With no more states than this, a sketch is exact, and so cheap that the search can go to the cusp. */
    private static final int TINY = 48;
    /** Beyond this N K, keeping a basis orthogonal costs more than the products do. */
    private static final int LONG = 2000;
    /** A search may always spend this much, and beyond it as much as a run of ten digits would. */
    private static final double CHEAP = 2e7;

    /** In the norm of the round, a residual is near the error, and need not be as small as that of an inverse. */
    private static final double FAR_SLACK = 3;
    /** In ln ρ: a ρ within 1% of the best is as good as the best in a run. */
    private static final double FINE_RESOLUTION = 0.01;
    /** At a digit per round, a better ρ saves a round at most. */
    private static final double FAST_ENOUGH = 0.1;
    /** α has a square-root cusp at the best ρ, so its digits need twice as many of ρ. */
    private static final double CUSP_RESOLUTION = 1e-9;
    /** A sweep of which a whole search, some 800 of them, is still cheap. */
    private static final double CHEAP_SWEEP = CHEAP / 800;
    /** ln 10¹⁰: a run to the default tolerance takes this many rounds, over 1 − α. */
    private static final double TEN_DIGITS = 23;
    /** About what a round of the run itself costs. */
    private static final double SWEEPS_PER_ROUND = 5;
    /** The least that a product with the linearized round costs. */
    private static final double SWEEPS_PER_PRODUCT = 3;
    /** Operations for each entry of a state, as from K = 200 on. A product then costs more than a long basis does. */
    private static final double COSTLY_PRODUCT = 400;
    /** A share of ln α, and half of what a run promises. So many modes crowd near the slowest that more is slow to come. */
    private static final double COSTLY_TOLERANCE = 5e-3;
    /** A test takes the eigenvalues of the whole basis, which is worth about one product. */
    private static final int STEPS_PER_TEST = 8;
    /** An eigenvalue left of this is nearer to 0 than to 1, and plain products know it better than the inverse. */
    private static final double FAR_REAL_PART = 0.5;
    /** The share of its bound in {@link NearOne} that rules far modes out. It leaves room for the error of a sketch. */
    private static final double BOUND_MARGIN = 0.8;
    /** A search needs only to see a far mode, not to measure it. */
    private static final double GLANCE_TOLERANCE = 0.3;
    /** Of the work that is left, as the search may start again and the rate is still to come. */
    private static final double GLANCE_SHARE = 0.15;
    /** Of the work that is left. The rest is for ARPACK, should a far mode show and not converge. */
    private static final double FAR_SHARE = 0.7;
    /** A rough 1 − α can be zero, which would ask for a residual that no solver reaches. */
    private static final double LEAST_GAP = 1e-3;
    /** Three complex pairs, as the mode that is nearest to 1 need not be the slowest once relaxed. */
    private static final int MODE_CANDIDATES = 6;
    /** A mode's shape only ranks the agents. */
    private static final double MODE_TOLERANCE = 1e-6;
    /** An α this near to θ − 1 cannot be told from it. */
    private static final double DISTINCT = 1e-6;
    /** About what a pencil's eigenvalues cost. */
    private static final double FACTORINGS_PER_PENCIL = 12;
    /** Of the work that is left. The least curvature only certifies α, and must not starve it. */
    private static final double PENCIL_SHARE = 0.25;

    private final Mixing mixing;
    private final Incidence incidence;
    private final Supplier<Optional<CoupledSystem>> system;
    private final Budget budget;
    /** Slow modes far from 1, which sketches do not find, and which follow ρ by their quotients. */
    private final List<Quotients> missed = new ArrayList<>();

    private final Supplier<Double> leastCurvature = Once.of(this::findLeastCurvature);

    public GeneralModes(Mixing mixing, Supplier<Optional<CoupledSystem>> system, Budget budget) {
        this.mixing = mixing;
        this.system = system;
        this.budget = budget;
        incidence = new Incidence(mixing.model.network());
    }

    /** Whether the budget covers the factors of the mixing and of one round, and the products of the shortest sketch. */
    public static boolean isAffordable(Linearization model, Budget budget) {
        return 2 * model.factoringCost() + SWEEPS_PER_PRODUCT * Budget.ONLINE.sketchSteps * model.sweepCost()
                <= budget.operations;
    }

    @Override
    public double resolution(double alpha) {
        if (budget == Budget.OFFLINE) {
            return 2 * mixing.size <= TINY ? CUSP_RESOLUTION : mixing.size > LONG ? FINE_RESOLUTION : budget.resolution;
        }
        if (alpha < FAST_ENOUGH && mixing.sweepCost > CHEAP_SWEEP) {
            return Double.POSITIVE_INFINITY;
        }
        double runCost = TEN_DIGITS / (1 - alpha) * SWEEPS_PER_ROUND * mixing.sweepCost;
        return budget.operations - mixing.work.left() < Math.max(CHEAP, runCost) ? FINE_RESOLUTION : budget.resolution;
    }

    @Override
    public Spectrum sketch(double rho) {
        LinearizedRound round = new LinearizedRound(mixing, incidence, rho);
        Arnoldi arnoldi = new Arnoldi(round.plain(), mixing.work).extendTo(firstSteps());
        Spectrum outline = new Spectrum(arnoldi.eigenvalues());
        if (firstSteps() < budget.sketchSteps && !suitsInversion(outline)) {
            outline = new Spectrum(arnoldi.extendTo(budget.sketchSteps).eigenvalues());
        }
        if (arnoldi.isComplete() || !suitsInversion(outline)) {
            // An estimate near 1 is too low by as much as its residual, and must not win the search.
            Eigenvalue slowest = outline.slowest(1);
            return slowest.modulus() > NEAR_ONE && slowest.residual() > 1 - slowest.modulus()
                    ? new Spectrum(List.of(new Eigenvalue(1, 0, 0)))
                    : outline;
        }
        List<Eigenvalue> inverse = new Arnoldi(round.inverted(system.get().orElseThrow(), false), mixing.work)
                .extendTo(firstSteps())
                .eigenvalues();
        double largest = inverse.stream().mapToDouble(Eigenvalue::modulus).max().orElseThrow();
        Stream<Eigenvalue> near = inverse.stream()
                .filter(value -> value.modulus() == largest || value.residual() <= SETTLED * value.modulus())
                .map(value -> value.uninverted(1 + LinearizedRound.SHIFT));

        Stream<Eigenvalue> far = Stream.concat(
                outline.values().stream().filter(value -> value.real() < FAR_REAL_PART),
                missed.stream().flatMap(mode -> mode.eigenvalues(rho).stream()));
        return new Spectrum(Stream.concat(near, far).toList());
    }

    @Override
    public boolean findsMissedModes(double rho, double relaxation, double sketched) {
        double phi = sketched > NEAR_ONE ? leastCurvature.get() / rho : 1;
        if (relaxation <= 1
                || 2 * mixing.size <= budget.sketchSteps
                || relaxation * phi / (1 + phi) > BOUND_MARGIN * (1 - sketched * sketched)) {
            return false;
        }
        FarModes far = new FarModes(new LinearizedRound(mixing, incidence, rho), relaxation, budget, mixing.work);
        far.explore(sketched, 0, GLANCE_TOLERANCE, GLANCE_SHARE);
        return missed.addAll(far.slowerThan(sketched, 0).stream()
                .filter(value -> value.imaginary() > 0)
                .map(value -> Quotients.of(value, rho))
                .toList());
    }

    @Override
    public LinearRate rate(double rho, double relaxation) {
        LinearizedRound round = new LinearizedRound(mixing, incidence, rho);
        boolean small = round.states() <= budget.wholeSpectrum;
        Arnoldi arnoldi =
                new Arnoldi(round.plain(), mixing.work).extendTo(small ? round.states() : Budget.ONLINE.sketchSteps);
        Spectrum outline = new Spectrum(arnoldi.eigenvalues());
        if (arnoldi.isComplete() || small) {
            return confirmed(outline.alpha(relaxation), relaxation);
        }
        if (!suitsInversion(outline)) {
            return byExtending(arnoldi, relaxation)
                    .orElseGet(() -> byLargestModulus(round, relaxation, outline.alpha(relaxation)));
        }
        LinearMap inverse = round.inverted(system.get().orElseThrow(), budget == Budget.OFFLINE);
        NearOne near = NearOne.of(inverse, relaxation, leastCurvature.get() / rho, budget, mixing.work);
        if (near.rate().certified()) {
            return near.rate();
        }
        double known = near.rate().alpha();
        FarModes far = new FarModes(round, relaxation, budget, mixing.work);
        OptionalDouble converged = far.explore(known, near.reach(), FAR_SLACK * budget.tolerance, FAR_SHARE);
        if (converged.isPresent()) {
            return confirmed(Math.max(known, converged.getAsDouble()), relaxation);
        }
        return far.slowerThan(known, near.reach()).isEmpty() ? near.rate() : byLargestModulus(round, relaxation, known);
    }

    /** Relaxing does not change the basis. Where products are all the cost, none is made twice, or beyond need. */
    private Optional<LinearRate> byExtending(Arnoldi outline, double relaxation) {
        if (budget == Budget.OFFLINE || mixing.sweepCost < COSTLY_PRODUCT * mixing.size) {
            return Optional.empty();
        }
        for (int steps = Budget.ONLINE.sketchSteps; steps <= budget.patience; steps += STEPS_PER_TEST) {
            Eigenvalue slowest = new Spectrum(outline.extendTo(steps).eigenvalues()).slowest(relaxation);
            double alpha = slowest.relaxed(relaxation);
            if (relaxation * slowest.residual() <= -COSTLY_TOLERANCE * alpha * StrictMath.log(alpha)) {
                return Optional.of(confirmed(alpha, relaxation));
            }
        }
        return Optional.empty();
    }

    private LinearRate byLargestModulus(LinearizedRound round, double relaxation, double estimate) {
        double tolerance = budget.tolerance * Math.max(1 - estimate, LEAST_GAP);
        return confirmed(
                Dominant.of(round.relaxed(relaxation), budget.dominant, tolerance, mixing.work)
                        .get(0)
                        .modulus(),
                relaxation);
    }

    /** The agents' whitened estimates in the slowest mode: its real part and, if it oscillates, its imaginary part. */
    public List<double[]> slowestMode(double rho, double relaxation) {
        LinearizedRound round = new LinearizedRound(mixing, incidence, rho);
        boolean invert = suitsInversion(new Spectrum(new Arnoldi(round.plain(), mixing.work)
                .extendTo(Budget.ONLINE.sketchSteps)
                .eigenvalues()));
        LinearMap operator = invert ? round.inverted(system.get().orElseThrow(), false) : round.relaxed(relaxation);
        return Arpack.largest(operator, MODE_CANDIDATES, MODE_TOLERANCE, true, mixing.work).stream()
                .max(Comparator.comparingDouble(pair -> invert
                        ? pair.value().uninverted(1 + LinearizedRound.SHIFT).relaxed(relaxation)
                        : pair.value().modulus()))
                .orElseThrow()
                .parts()
                .stream()
                .map(round::estimates)
                .toList();
    }

    /** Long vectors make long sketches dear, and the inverse needs none. */
    private int firstSteps() {
        return mixing.size > LONG ? Budget.ONLINE.sketchSteps : budget.sketchSteps;
    }

    private boolean suitsInversion(Spectrum outline) {
        return outline.alpha(1) > NEAR_ONE && system.get().isPresent();
    }

    /** With the kernel of W left in, θ − 1 may be a false eigenvalue. */
    private LinearRate confirmed(double alpha, double relaxation) {
        return new LinearRate(alpha, incidence.isKnown() || alpha > relaxation - 1 + DISTINCT);
    }

    /** The least eigenvalue of any pencil (H_n, D_n), or 0 where it would cost too much to find. */
    private double findLeastCurvature() {
        Linearization model = mixing.model;
        double cost = FACTORINGS_PER_PENCIL * model.factoringCost();
        if (cost > PENCIL_SHARE * mixing.work.left()) {
            return 0;
        }
        mixing.work.spend(cost);
        double least = Double.POSITIVE_INFINITY;
        for (int agent = 0; agent < model.network().agents(); agent++) {
            least = Math.min(least, Pencil.range(model.hessians().get(agent), model.weight(agent))[0]);
        }
        return Math.max(0, least);
    }
}
