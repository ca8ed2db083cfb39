package admm.internal.core.rate;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One problem under study, with what its rates share: factors, an ordering, the spectral gap and the budget. */
final class Analyzer {
    /** The share of the budget that a search leaves for the rate at its result. */
    private static final double RESERVE = 0.5;

    private final Linearization model;
    private final Budget budget;
    private final Work work;
    private final Supplier<Mixing> mixing;
    private final Supplier<Disagreement> disagreement;
    private final Supplier<GeneralModes> general;
    private final Supplier<Modes> modes;

    Analyzer(Linearization problem, Budget budget) {
        this.budget = budget;
        model = problem.reduced();
        work = new Work(budget);
        mixing = Once.of(() -> new Mixing(model, work));
        Supplier<Optional<CoupledSystem>> system = Once.of(() -> CoupledSystem.of(mixing.get()));
        OptionalDouble common = model.commonCurvature();
        disagreement = Once.of(() -> Disagreement.of(mixing.get(), system, budget, common.isPresent()));
        general = Once.of(() -> new GeneralModes(mixing.get(), system, budget));
        modes = Once.of(() -> common.isPresent() && disagreement.get().converged()
                ? new ProportionalModes(common.getAsDouble(), disagreement.get(), general)
                : general.get());
    }

    Optional<Rate> rate(double rho, double relaxation) {
        if (!(rho > 0 && relaxation > 0 && relaxation < 2 && model.meetsAssumptions())) {
            return Optional.empty();
        }
        try {
            return Optional.of(modes.get().rate(rho, relaxation)).filter(rate -> rate.alpha() < 1);
        } catch (Work.Abandoned abandoned) {
            return Optional.empty();
        }
    }

    Tuning tune(OptionalDouble rho, OptionalDouble relaxation, @Nullable Tuning previous) {
        double start = rho.orElseGet(() -> previous == null ? startingRho() : previous.rho());
        Search search = new Search(
                relaxation,
                new Tuning(
                        start,
                        relaxation.orElse(previous == null ? Rates.BLIND_RELAXATION : previous.relaxation()),
                        null));
        try {
            if (model.meetsAssumptions() && rho.isEmpty()) {
                double stride = previous == null ? 0.4 : 0.2;
                GoldenSection.descend(
                        log -> search.slowness(start * StrictMath.exp(log)), 0, stride, modes.get()::resolution);
            } else if (model.meetsAssumptions() && relaxation.isEmpty()) {
                search.slowness(start);
            }
        } catch (Work.Abandoned abandoned) {
            // The best trial so far stands.
        }
        Tuning best = search.best;
        return new Tuning(
                best.rho(),
                best.relaxation(),
                rate(best.rho(), best.relaxation()).orElse(null));
    }

    Optional<SlowMode> slowMode(Tuning settings) {
        try {
            return Optional.of(
                    SlowMode.of(general.get().slowestMode(settings.rho(), settings.relaxation()), mixing.get()));
        } catch (Work.Abandoned abandoned) {
            return Optional.empty();
        }
    }

    private double startingRho() {
        try {
            return model.typicalCurvature() * disagreement.get().bestRhoOverCurvature();
        } catch (Work.Abandoned abandoned) {
            return model.typicalCurvature();
        }
    }

    /** Remembers the best trial, so that a search that is cut short still has a result. */
    private final class Search {
        private final OptionalDouble relaxation;
        private Tuning best;
        private double least = Double.POSITIVE_INFINITY;

        Search(OptionalDouble relaxation, Tuning fallback) {
            this.relaxation = relaxation;
            best = fallback;
        }

        double slowness(double rho) {
            if (work.left() < RESERVE * budget.operations && modes.get() instanceof GeneralModes) {
                throw new Work.Abandoned("the search has had its share");
            }
            Spectrum spectrum = modes.get().sketch(rho);
            double theta = relaxation.orElseGet(spectrum::bestRelaxation);
            double alpha = spectrum.alpha(theta);
            if (alpha < least && alpha < 1) {
                least = alpha;
                best = new Tuning(rho, theta, null);
            }
            return alpha;
        }
    }
}
