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

    private static final int LONG = 2000;
    /** A search may always spend this much, and beyond it as much as a run of ten digits would. */
    private static final double CHEAP = 2e7;

    /** In the norm of the round, a residual is near the error, and need not be as small as that of an inverse. */
    private static final double FAR_SLACK = 3;

    private static final double FINE_RESOLUTION = 0.01;
    /** At a digit per round, a better ρ saves a round at most. */
    private static final double FAST_ENOUGH = 0.1;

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

    @Override
    public double resolution(double alpha) {
        if (budget == Budget.OFFLINE) {
            return 2 * mixing.size <= TINY ? 1e-9 : mixing.size > LONG ? FINE_RESOLUTION : budget.resolution;
        }
        if (alpha < FAST_ENOUGH && 100 * mixing.sweepCost > CHEAP / 8) {
            return Double.POSITIVE_INFINITY;
        }
        double runCost = 23 / (1 - alpha) * 5 * mixing.sweepCost;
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
                outline.values().stream().filter(value -> value.real() < 0.5),
                missed.stream().flatMap(mode -> mode.eigenvalues(rho).stream()));
        return new Spectrum(Stream.concat(near, far).toList());
    }

    @Override
    public boolean findsMissedModes(double rho, double relaxation, double sketched) {
        double phi = sketched > NEAR_ONE ? leastCurvature.get() / rho : 1;
        // The bound of NearOne, with room for modes that are a little slower.
        if (relaxation <= 1
                || 2 * mixing.size <= budget.sketchSteps
                || relaxation * phi / (1 + phi) > 0.8 * (1 - sketched * sketched)) {
            return false;
        }
        FarModes far = new FarModes(new LinearizedRound(mixing, incidence, rho), relaxation, budget, mixing.work);
        far.explore(sketched, 0, 0.3, 0.15);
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
            return byLargestModulus(round, relaxation, outline.alpha(relaxation));
        }
        LinearMap inverse = round.inverted(system.get().orElseThrow(), budget == Budget.OFFLINE);
        NearOne near = NearOne.of(inverse, relaxation, leastCurvature.get() / rho, budget, mixing.work);
        if (near.rate().certified()) {
            return near.rate();
        }
        double known = near.rate().alpha();
        FarModes far = new FarModes(round, relaxation, budget, mixing.work);
        OptionalDouble converged = far.explore(known, near.reach(), FAR_SLACK * budget.tolerance, 0.7);
        if (converged.isPresent()) {
            return confirmed(Math.max(known, converged.getAsDouble()), relaxation);
        }
        return far.slowerThan(known, near.reach()).isEmpty() ? near.rate() : byLargestModulus(round, relaxation, known);
    }

    private LinearRate byLargestModulus(LinearizedRound round, double relaxation, double estimate) {
        double tolerance = budget.tolerance * Math.max(1 - estimate, 1e-3);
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
        return Arpack.largest(operator, 6, 1e-6, true, mixing.work).stream()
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
        return new LinearRate(alpha, incidence.isKnown() || alpha > relaxation - 1 + 1e-6);
    }

    /** The least eigenvalue of any pencil (H_n, D_n), or 0 where it would cost too much to find. */
    private double findLeastCurvature() {
        Linearization model = mixing.model;
        double cost = 12 * mixing.factoringCost();
        if (cost > mixing.work.left() / 4) {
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
