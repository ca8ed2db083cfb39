package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Start;
import admm.internal.core.iteration.Subspace;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.Uniqueness;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A lasso whose other features are held at 0. The rounds see only the part, and the user only the whole.
 *
 * @param amendment under which the features were chosen
 * @param pinned the part's coordinates that are expected in a kink or on a bound
 */
public record AgreedSubset(AgreedModel whole, AgreedModel part, int[] features, Amendment amendment, int[] pinned)
        implements AgreedProblem {
    Subspace subspace() {
        return whole.formulation().scaling().subspaceOf(features);
    }

    public int allFeatures() {
        return whole.formulation().scaling().scales().length;
    }

    /** For the log and the report. */
    public String finding() {
        return "The rounds take " + features.length + " of the " + allFeatures() + " features, and the others are 0.";
    }

    @Override
    public Formulation formulation() {
        return part.formulation();
    }

    @Override
    public List<String> names() {
        return whole.names();
    }

    @Override
    public double[] origin(Start start) {
        return subspace().restrict(whole.origin(start));
    }

    @Override
    public Optional<int[]> expectedPinned() {
        return Optional.of(pinned);
    }

    @Override
    public Uniqueness uniqueness() {
        return part.uniqueness();
    }

    @Override
    public int[] placesOf(int agent) {
        return IntStream.range(0, whole.formulation().dimension()).toArray();
    }

    @Override
    public double[] pointForUser(double[] point) {
        return subspace().extend(part.pointForUser(point));
    }

    /** The rounds have no multiplier for a feature that they leave out, and 0 would be a wrong one. */
    @Override
    public double[] multiplierForUser(int agent, double[] row) {
        return subspace().extend(part.multiplierForUser(agent, row), Double.NaN);
    }

    @Override
    public String size() {
        return whole.size();
    }

    @Override
    public List<String> description() {
        return whole.description();
    }

    @Override
    public List<String> warnings() {
        return whole.warnings();
    }

    @Override
    public String meaning() {
        return whole.meaning() + " " + Arrays.toString(features);
    }

    @Override
    public Optional<AgreedFit> asFit() {
        return whole.asFit();
    }

    @Override
    public boolean isTrial() {
        return whole.isTrial();
    }

    @Override
    public Optional<Amender> amender(double tolerance) {
        return part.amender(tolerance).map(own -> new FromScreen(amendment, own));
    }

    /** The likelihood need not be convex in a nuisance parameter, so a search from afar could end where other features count. */
    private record FromScreen(Amendment found, Amender own) implements Amender {
        @Override
        public Optional<Amendment> atStart(Amendment now, PooledEvaluation there) {
            return now.equals(found) ? Optional.empty() : Optional.of(found);
        }

        @Override
        public boolean isDue(Symmetric firstHessian, Symmetric hessian, double[] x) {
            return false;
        }

        @Override
        public Optional<Amendment> underway(Amendment now, Symmetric firstHessian, PooledEvaluation there) {
            return own.underway(now, firstHessian, there);
        }
    }

    @Override
    public Summary summarise(PooledEvaluation atSolution, Amendment last, List<Evidence> evidence) {
        return whole.summarise(extended(atSolution), last, evidence);
    }

    /** An evaluation of the part as one of the whole, with gradients and no Hessians. */
    PooledEvaluation extended(PooledEvaluation there) {
        Subspace subspace = subspace();
        return new PooledEvaluation(
                subspace.extend(there.point()),
                there.objective(),
                there.statistics().stream()
                        .map(site -> new Derivatives(SubsetRows.gradientIn(site, subspace), null, null))
                        .toList(),
                there.statistics());
    }
}
