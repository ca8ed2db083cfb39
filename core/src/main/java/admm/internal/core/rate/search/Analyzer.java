package admm.internal.core.rate.search;

import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.eigen.Once;
import admm.internal.core.rate.eigen.Work;
import admm.internal.core.rate.theorem.CoupledSystem;
import admm.internal.core.rate.theorem.Disagreement;
import admm.internal.core.rate.theorem.GeneralModes;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.rate.theorem.Linearization;
import admm.internal.core.rate.theorem.Mixing;
import admm.internal.core.rate.theorem.Modes;
import admm.internal.core.rate.theorem.ProportionalModes;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One problem under study, with what its rates share: factors, an ordering, the spectral gap and the budget. */
public final class Analyzer {
    /** The rest of the budget is for the rate at the search's result. */
    private static final double SEARCH_SHARE = 0.5;
    /** Up to this N K, an offline search also looks for other valleys of α. */
    private static final int MAX_SCANNED_SIZE = 120;

    private final Linearization model;
    private final Budget budget;
    private final Work work;
    private final Supplier<Mixing> mixing;
    private final Supplier<Disagreement> disagreement;
    private final Supplier<GeneralModes> general;
    private final Supplier<Modes> modes;
    private final Supplier<Boolean> hasRate;

    public Analyzer(Linearization problem, Budget budget) {
        this.budget = budget;
        model = problem.reduced();
        work = new Work(budget);
        mixing = Once.of(() -> new Mixing(model, work));
        Supplier<Optional<CoupledSystem>> system = Once.of(() -> CoupledSystem.of(mixing.get()));
        OptionalDouble common = model.commonCurvature();
        disagreement = Once.of(() -> model.network().clusterCount() == 1
                ? Disagreement.OF_ONE_CLUSTER
                : Disagreement.of(mixing.get(), system, budget, common.isPresent()));
        general = Once.of(() -> new GeneralModes(mixing.get(), system, budget));
        modes = Once.of(() -> common.isPresent() && disagreement.get().converged()
                ? new ProportionalModes(common.getAsDouble(), disagreement.get(), general)
                : general.get());
        hasRate = Once.of(
                () -> (common.isPresent() || GeneralModes.isAffordable(model, budget)) && model.meetsAssumptions());
    }

    Optional<LinearRate> rate(double rho, double relaxation) {
        if (!(rho > 0 && relaxation > 0 && relaxation < 2 && hasRate.get())) {
            return Optional.empty();
        }
        try {
            return Optional.of(modes.get().rate(rho, relaxation)).filter(rate -> rate.alpha() < 1);
        } catch (Work.Abandoned abandoned) {
            return Optional.empty();
        }
    }

    Tuning tune(OptionalDouble rho, OptionalDouble relaxation, @Nullable Tuning previous) {
        Tuning best = new Tuning(
                rho.orElseGet(() -> previous == null ? startingRho() : previous.rho()),
                relaxation.orElse(previous == null ? Rates.USUAL_RELAXATION : previous.relaxation()),
                null);
        if ((rho.isEmpty() || relaxation.isEmpty()) && hasRate.get()) {
            Search search = new Search(modes, relaxation, best);
            try {
                work.withShare(
                        SEARCH_SHARE,
                        () -> rho.isPresent() ? search.atItsRho() : search.overRho(previous != null, isCheap()));
            } catch (Work.Abandoned abandoned) {
                // The best trial so far stands.
            }
            best = search.best();
        }
        return new Tuning(
                best.rho(),
                best.relaxation(),
                rate(best.rho(), best.relaxation()).orElse(null));
    }

    /** An unconverged α, to rank by and never to report. It is 1 where there is none. */
    public double estimate(double rho, double relaxation) {
        try {
            return modes.get().sketch(rho).alpha(relaxation);
        } catch (Work.Abandoned abandoned) {
            return 1;
        }
    }

    private boolean isCheap() {
        return budget == Budget.OFFLINE && (long) model.network().agents() * model.dimension() <= MAX_SCANNED_SIZE;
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
            double factor = disagreement.get().bestRhoOverCurvature();
            // Where the curvature has all but faded in some direction, rounding can leave no gap at all.
            return model.typicalCurvature() * (Double.isFinite(factor) && factor > 0 ? factor : 1);
        } catch (Work.Abandoned abandoned) {
            return model.typicalCurvature();
        }
    }
}
