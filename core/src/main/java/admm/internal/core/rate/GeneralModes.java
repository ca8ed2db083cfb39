package admm.internal.core.rate;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The eigenvalues of any round. A small problem gets its whole spectrum. Otherwise products with the round find the
 * slowest mode if it is fast, and shift-and-invert does if it is near 1, where the eigenvalues crowd.
 */
final class GeneralModes implements Modes {
    /** A short run of plain products that shows this α at θ = 1 may hide modes that are far slower. */
    private static final double NEAR_ONE = 0.75;
    /** In a sketch, the relative residual up to which a Ritz value of the inverse stands for an eigenvalue. */
    private static final double SETTLED = 0.02;
    /** With no more states than this, a sketch is exact, and so cheap that the search can go to the cusp. */
    private static final int TINY = 48;
    /** A search may always spend this much, and beyond it as much as a run of ten digits would. */
    private static final double CHEAP = 2e7;

    private static final double FINE_RESOLUTION = 0.01;
    /** At a digit per round, a better ρ saves a round at most. */
    private static final double FAST_ENOUGH = 0.1;

    private final Mixing mixing;
    private final Incidence incidence;
    private final Supplier<Optional<CoupledSystem>> system;
    private final Budget budget;
    private final Supplier<Double> leastCurvature = Once.of(this::findLeastCurvature);

    GeneralModes(Mixing mixing, Supplier<Optional<CoupledSystem>> system, Budget budget) {
        this.mixing = mixing;
        this.system = system;
        this.budget = budget;
        incidence = new Incidence(mixing.model.network());
    }

    @Override
    public double resolution(double alpha) {
        if (budget == Budget.OFFLINE) {
            return 2 * mixing.size <= TINY ? 1e-9 : budget.resolution;
        }
        if (alpha < FAST_ENOUGH && 100 * mixing.sweepCost > CHEAP / 8) {
            return Double.POSITIVE_INFINITY;
        }
        double runCost = 23 / (1 - alpha) * 5 * mixing.sweepCost;
        return budget.operations - mixing.work.left() < Math.max(CHEAP, runCost) ? FINE_RESOLUTION : budget.resolution;
    }

    @Override
    public Spectrum sketch(double rho) {
        Round round = new Round(mixing, incidence, rho);
        Arnoldi arnoldi = new Arnoldi(round.plain(), mixing.work).extendTo(budget.sketchSteps);
        Spectrum outline = new Spectrum(arnoldi.eigenvalues());
        if (arnoldi.isComplete() || !suitsInversion(outline)) {
            // An estimate near 1 is too low by as much as its residual, and must not win the search.
            Eigenvalue slowest = outline.slowest(1);
            return slowest.modulus() > NEAR_ONE && slowest.residual() > 1 - slowest.modulus()
                    ? new Spectrum(List.of(new Eigenvalue(1, 0, 0)))
                    : outline;
        }
        List<Eigenvalue> inverse = new Arnoldi(round.inverted(system.get().orElseThrow(), false), mixing.work)
                .extendTo(inverseSteps())
                .eigenvalues();
        double largest = inverse.stream().mapToDouble(Eigenvalue::modulus).max().orElseThrow();
        Stream<Eigenvalue> near = inverse.stream()
                .filter(value -> value.modulus() == largest || value.residual() <= SETTLED * value.modulus())
                .map(value -> value.uninverted(1 + Round.SHIFT));

        Stream<Eigenvalue> far = outline.values().stream().filter(value -> value.real() < 0.5);
        return new Spectrum(Stream.concat(near, far).toList());
    }

    @Override
    public Rate rate(double rho, double relaxation) {
        Round round = new Round(mixing, incidence, rho);
        boolean small = round.states() <= budget.wholeSpectrum;
        Arnoldi arnoldi =
                new Arnoldi(round.plain(), mixing.work).extendTo(small ? round.states() : Budget.ONLINE.sketchSteps);
        Spectrum outline = new Spectrum(arnoldi.eigenvalues());
        if (arnoldi.isComplete() || small) {
            return confirmed(outline.alpha(relaxation), relaxation);
        }
        Rate near = suitsInversion(outline) ? nearOne(round, rho, relaxation) : null;
        if (near != null && (near.certified() || near.alpha() > 0.98)) {
            return near;
        }
        double gap = Math.max(1 - (near == null ? outline.alpha(relaxation) : near.alpha()), 1e-3);
        // Near θ = 2 the eigenvalues can fill a circle about 0, where none converges and the nearest to 1 is as slow as
        // any.
        boolean plausible =
                near != null && near.alpha() >= StrictMath.pow(Math.min(outline.alpha(relaxation), 0.98), 1.2);
        try {
            double alpha = mixing.work
                    .withShare(
                            plausible ? 0.2 : 1,
                            () -> Dominant.of(
                                    round.relaxed(relaxation), budget.dominant, budget.tolerance * gap, mixing.work))
                    .get(0)
                    .modulus();
            return near != null && near.alpha() > alpha + budget.tolerance ? near : confirmed(alpha, relaxation);
        } catch (Work.Abandoned abandoned) {
            if (near == null || !plausible) {
                throw abandoned;
            }
            return near;
        }
    }

    /** The agents' whitened estimates in the slowest mode: its real part and, if it oscillates, its imaginary part. */
    List<double[]> slowestMode(double rho, double relaxation) {
        Round round = new Round(mixing, incidence, rho);
        boolean invert = suitsInversion(new Spectrum(new Arnoldi(round.plain(), mixing.work)
                .extendTo(Budget.ONLINE.sketchSteps)
                .eigenvalues()));
        Operator operator = invert ? round.inverted(system.get().orElseThrow(), false) : round.relaxed(relaxation);
        return Arpack.largest(operator, 6, 1e-6, true, mixing.work).stream()
                .max(Comparator.comparingDouble(pair -> invert
                        ? pair.value().uninverted(1 + Round.SHIFT).relaxed(relaxation)
                        : pair.value().modulus()))
                .orElseThrow()
                .parts()
                .stream()
                .map(round::estimates)
                .toList();
    }

    /** Long vectors make long sketches dear, and their spectra have nothing more to show. */
    private int inverseSteps() {
        return mixing.size > 2000 ? Budget.ONLINE.sketchSteps : budget.sketchSteps;
    }

    private boolean suitsInversion(Spectrum outline) {
        return outline.alpha(1) > NEAR_ONE && system.get().isPresent();
    }

    /** With the kernel of W left in, θ − 1 may be a false eigenvalue. */
    private Rate confirmed(double alpha, double relaxation) {
        return new Rate(alpha, incidence.isKnown() || alpha > relaxation - 1 + 1e-6);
    }

    /**
     * Takes ever more of the eigenvalues nearest to 1, until none that is further away can be slower. Of the real ones
     * only the nearest can, or one below 1 − 1 / θ, which is no slower than θ − 1. A complex μ has a Rayleigh quotient
     * φ = x*Φx / x*Dx, and 1 − |1 − θ + θμ|² = θ φ / (1 + φ) + θ (2 − θ) |1 − μ|².
     */
    private Rate nearOne(Round round, double rho, double relaxation) {
        Operator inverse = round.inverted(system.get().orElseThrow(), budget == Budget.OFFLINE);
        double phi = leastCurvature.get() / rho;
        Rate found = null;
        for (int count = 2; count <= budget.nearest; count *= 4) {
            double before = mixing.work.left();
            List<Eigenvalue> nearest;
            try {
                nearest = Dominant.of(inverse, count, budget.tolerance, mixing.work).stream()
                        .map(value -> value.uninverted(1 + Round.SHIFT))
                        .toList();
            } catch (Work.Abandoned abandoned) {
                if (found == null) {
                    throw abandoned;
                }
                break;
            }
            double alpha = new Spectrum(nearest).alpha(relaxation);
            double reach = nearest.get(nearest.size() - 1).distanceFromOne();
            double beyond = relaxation * (phi / (1 + phi) + (2 - relaxation) * reach * reach);
            found = new Rate(alpha, alpha >= relaxation - 1 && beyond >= 1 - alpha * alpha);
            boolean nextTooDear = 8 * (before - mixing.work.left()) > mixing.work.left();
            if (found.certified() || alpha < relaxation - 1 || nextTooDear) {
                break;
            }
        }
        return requireNonNull(found);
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
