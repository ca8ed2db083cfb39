package admm.internal.core.rate;

import static java.util.Objects.requireNonNull;

import admm.internal.core.linalg.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The eigenvalues of any round. A small problem gets its whole spectrum. Otherwise products with the round find the
 * slowest mode if it is fast, and shift-and-invert does if it is near 1, where the eigenvalues crowd.
 */
final class GeneralModes implements Modes {
    /** Beyond this α at θ = 1, a short run of plain products cannot tell the slow modes apart. */
    private static final double NEAR_ONE = 0.93;
    /** In a sketch, the relative residual up to which a Ritz value of the inverse stands for an eigenvalue. */
    private static final double SETTLED = 0.02;

    private static final int MAX_NEAREST = 128;

    private final Mixing mixing;
    private final Incidence incidence;
    private final Supplier<Optional<CoupledSystem>> system;
    private final Budget budget;

    GeneralModes(Mixing mixing, Supplier<Optional<CoupledSystem>> system, Budget budget) {
        this.mixing = mixing;
        this.system = system;
        this.budget = budget;
        incidence = new Incidence(mixing.model.network());
    }

    @Override
    public double resolution() {
        return budget == Budget.OFFLINE && 2 * mixing.size <= budget.sketchSteps ? 1e-9 : budget.resolution;
    }

    @Override
    public Spectrum sketch(double rho) {
        Round round = new Round(mixing, incidence, rho);
        Arnoldi arnoldi = new Arnoldi(round.plain(), mixing.work).extendTo(budget.sketchSteps);
        Spectrum outline = new Spectrum(arnoldi.eigenvalues());
        if (arnoldi.isComplete() || !suitsInversion(outline)) {
            return outline;
        }
        List<Eigenvalue> inverse = new Arnoldi(round.inverted(system.get().orElseThrow(), false), mixing.work)
                .extendTo(budget.sketchSteps)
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
        Arnoldi arnoldi = new Arnoldi(round.plain(), mixing.work)
                .extendTo(round.states() <= budget.wholeSpectrum ? round.states() : Budget.ONLINE.sketchSteps);
        Spectrum outline = new Spectrum(arnoldi.eigenvalues());
        if (arnoldi.isComplete() || round.states() <= budget.wholeSpectrum) {
            return confirmed(outline.alpha(relaxation), relaxation);
        }
        if (suitsInversion(outline)) {
            Rate near = nearOne(round, rho, relaxation);
            if (near.certified() || near.alpha() > 0.99) {
                return near;
            }
        }
        double gap = Math.max(1 - outline.alpha(relaxation), 1e-3);
        Operator plain = round.plain();
        Operator relaxed = new Operator(
                plain.size(),
                state -> {
                    double[] next = Vectors.scaled(relaxation, plain.product().apply(state));
                    Vectors.addScaled(next, 1 - relaxation, state);
                    return next;
                },
                plain.confine());
        return confirmed(
                Dominant.of(relaxed, 2, budget.tolerance * gap, mixing.work)
                        .get(0)
                        .modulus(),
                relaxation);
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
     * only the nearest can, or one below 1 / θ, which is no slower than θ − 1. A complex μ has a Rayleigh quotient
     * φ = x*Φx / x*Dx, and 1 − |1 − θ + θμ|² = θ φ / (1 + φ) + θ (2 − θ) |1 − μ|².
     */
    private Rate nearOne(Round round, double rho, double relaxation) {
        Operator inverse = round.inverted(system.get().orElseThrow(), budget == Budget.OFFLINE);
        double phi = leastCurvature() / rho;
        Rate found = null;
        for (int count = 2; count <= MAX_NEAREST; count *= 4) {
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
            if (found.certified() || alpha < relaxation - 1) {
                break;
            }
        }
        return requireNonNull(found);
    }

    /** The least eigenvalue of any pencil (H_n, D_n), or 0 where it would cost too much to find. */
    private double leastCurvature() {
        Linearization model = mixing.model;
        if (20 * mixing.factoringCost() > mixing.work.left() / 4) {
            return 0;
        }
        mixing.work.spend(20 * mixing.factoringCost());
        double least = Double.POSITIVE_INFINITY;
        for (int agent = 0; agent < model.network().agents(); agent++) {
            least = Math.min(least, Pencil.range(model.hessians().get(agent), model.weight(agent))[0]);
        }
        return Math.max(0, least);
    }
}
