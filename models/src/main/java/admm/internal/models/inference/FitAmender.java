package admm.internal.models.inference;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.models.family.Family;
import java.util.List;
import java.util.Optional;

/** Estimates a fit's nuisance parameter and, under model.unidentified = skip, holds what the data do not settle. */
public record FitAmender(FitUniqueness uniqueness, double tolerance) implements Amender {
    /** Empty for a fit that is never amended. */
    public static Optional<Amender> of(FitUniqueness uniqueness, double tolerance) {
        return uniqueness.skips()
                        || uniqueness.schema().objective().family().nuisance().isPresent()
                ? Optional.of(new FitAmender(uniqueness, tolerance))
                : Optional.empty();
    }

    @Override
    public Optional<Amendment> atStart(Amendment now, PooledEvaluation there) {
        if (!uniqueness.skips()) {
            uniqueness.atStart(there.curvature());
        } else if (now.holds().isEmpty()) {
            List<Amendment.Hold> aliased =
                    Unidentified.aliased(Symmetric.sum(there.curvature().guides()), uniqueness.mayBeAliased());
            if (!aliased.isEmpty()) {
                return Optional.of(now.plus(aliased, List.of()));
            }
        }
        return withBetterNuisance(now, there);
    }

    @Override
    public boolean isDue(Symmetric firstHessian, Symmetric hessian, double[] x) {
        return family().nuisance().isPresent() || uniqueness.hasFaded(firstHessian, hessian, x);
    }

    @Override
    public Optional<Amendment> underway(Amendment now, Symmetric firstHessian, PooledEvaluation there) {
        if (!uniqueness.skips()) {
            return withBetterNuisance(now, there);
        }
        Scaling scaling = uniqueness.formulation().scaling();
        return Unidentified.endless(
                        now, uniqueness.unfaded(firstHessian), there, uniqueness.mayRunOff(there.point()), scaling)
                .or(() -> withBetterNuisance(now, there));
    }

    private Optional<Amendment> withBetterNuisance(Amendment now, PooledEvaluation there) {
        return family().under(now).nuisance().stream()
                .flatMap(value -> NuisanceSearch.improve(value, there, uniqueness.formulation(), tolerance).stream())
                .mapToObj(now::with)
                .findAny();
    }

    private Family family() {
        return uniqueness.schema().objective().family();
    }
}
