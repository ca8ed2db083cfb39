package admm.internal.models.inference;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Curvature;
import admm.internal.models.cost.Objective;
import admm.internal.models.schema.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks the terms of model.unpenalised, which no penalty keeps unique or finite, so that no advice to set one helps. */
record SparedTerms(Schema schema, Formulation formulation) {
    void atStart(Curvature curvature) {
        int[] spared = coordinates();
        if (spared.length == 0) {
            return;
        }
        List<String> faults =
                Identifiability.dependencies(Symmetric.sum(curvature.guides()).restrictedTo(spared), namesOf(spared));
        if (!faults.isEmpty()) {
            throw new BadInputException(
                    "The fit has no unique minimizer, as the terms in model.unpenalised are collinear. " + faults.get(0)
                            + "\nTake it out of model.unpenalised, or out of the model.");
        }
    }

    void underway(Symmetric firstHessian, Symmetric hessian) {
        int[] spared = coordinates();
        Optional<String> cause = schema.objective().family().separation();
        if (spared.length == 0 || cause.isEmpty() || !Definiteness.isSafe(firstHessian.restrictedTo(spared))) {
            return;
        }
        try {
            Identifiability.requireFinite(
                    firstHessian.restrictedTo(spared),
                    hessian.restrictedTo(spared),
                    namesOf(spared),
                    cause.get(),
                    List.of());
        } catch (BadInputException endless) {
            String finding =
                    String.valueOf(endless.getMessage()).lines().findFirst().orElseThrow();
            throw new BadInputException(
                    finding + "\nTake the term out of model.unpenalised, or out of the model.", endless);
        }
    }

    /** Those that neither a penalty nor a bound holds, the intercept's too. None unless a penalty spares a feature. */
    int[] coordinates() {
        Objective objective = schema.objective();
        Scaling scaling = formulation.scaling();
        if (formulation.detail() != Detail.HESSIAN || objective.l1() + objective.l2() == 0) {
            return new int[0];
        }
        int[] spared = IntStream.range(0, formulation.dimension())
                .filter(k -> scaling.featureAt(k) < 0 || objective.leavesFree(scaling.featureAt(k)))
                .toArray();
        return Arrays.stream(spared).anyMatch(k -> scaling.featureAt(k) >= 0) ? spared : new int[0];
    }

    private List<String> namesOf(int[] coordinates) {
        return Arrays.stream(coordinates)
                .mapToObj(schema.coefficientNames()::get)
                .toList();
    }
}
