package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Start;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.Uniqueness;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fit along a penalty path. Every site tells its deviance at the solution, also the one that is left out.
 *
 * @param leftOut the agent whose rows do not count; null if all do
 */
public record AgreedTrial(AgreedFit fit, @Nullable String leftOut) implements AgreedModel {
    @Override
    public AgreedTrial withFit(AgreedFit other) {
        return new AgreedTrial(other, leftOut);
    }

    @Override
    public boolean isTrial() {
        return true;
    }

    @Override
    public Formulation formulation() {
        return fit.formulation();
    }

    @Override
    public List<String> names() {
        return fit.names();
    }

    @Override
    public double[] origin(Start start) {
        return fit.origin(start);
    }

    @Override
    public Uniqueness uniqueness() {
        return fit.uniqueness();
    }

    @Override
    public Optional<Amender> amender(double tolerance) {
        return fit.amender(tolerance);
    }

    @Override
    public Summary summarise(PooledEvaluation atSolution, Amendment amendment, List<Evidence> evidence) {
        return new Summary.OfTrial(atSolution);
    }
}
