package admm.internal.models.inference;

import admm.internal.core.BadInputException;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.linalg.Definiteness;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Uniqueness;
import admm.internal.models.family.Family;
import admm.internal.models.schema.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names the columns that keep a fit from having one minimizer. */
public record FitUniqueness(Schema schema, Formulation formulation) implements Uniqueness {
    private static final int MAX_CAUSES = 3;

    /** Collinear columns that no penalty or bound tells apart. */
    @Override
    public void atStart(Curvature curvature) {
        if (skips()) {
            return;
        }
        if (lacksRidge() && formulation.nonsmooth() == null) {
            requireIndependent(Symmetric.sum(curvature.guides()));
        } else {
            spared().atStart(curvature);
        }
    }

    private void requireIndependent(Symmetric hessian) {
        try {
            Identifiability.requireIndependent(hessian, schema.coefficientNames(), schema.outliers());
        } catch (BadInputException collinear) {
            throw schema.objective()
                    .family()
                    .remarkOnConstants()
                    .map(remark -> new BadInputException(collinear.getMessage() + " " + remark, collinear))
                    .orElse(collinear);
        }
    }

    /** Curvature that fades as the estimate runs off, in coordinates that nothing holds. */
    @Override
    public void underway(Symmetric firstHessian, Symmetric hessian, double[] x) {
        if (skips()) {
            return;
        }
        Optional<String> cause = schema.objective().family().separation();
        int[] free = formulation.unpinned(x);
        if (lacksRidge() && schema.objective().l1() == 0 && cause.isPresent() && free.length > 0) {
            Symmetric first = unfaded(firstHessian).restrictedTo(free);
            if (Definiteness.isSafe(first)) {
                Identifiability.requireFinite(
                        first, hessian.restrictedTo(free), namesOf(free), cause.get(), schema.outliers());
            }
        } else {
            spared().underway(unfaded(firstHessian), hessian);
        }
    }

    @Override
    public boolean hasFaded(Symmetric firstHessian, Symmetric hessian, double[] x) {
        if (!skips()) {
            return Uniqueness.super.hasFaded(firstHessian, hessian, x);
        }
        int[] among = mayRunOff(x);
        return !Identifiability.fadedDirections(unfaded(firstHessian).restrictedTo(among), hessian.restrictedTo(among))
                .isEmpty();
    }

    @Override
    public String adviceWhenEndless() {
        return schema.objective()
                        .family()
                        .separation()
                        .map(cause -> "In this fit, that means that " + cause + "a column. ")
                        .orElse("")
                + "Set model.l2 above 0.";
    }

    /** The curvature against which fading is measured. */
    Symmetric unfaded(Symmetric firstHessian) {
        return firstHessian.scaled(schema.objective().family().understatementAtStart());
    }

    /** Whether such coefficients are left to the {@link FitAmender}, which needs full Hessians to find them. */
    boolean skips() {
        return schema.inference().skipsUnidentified() && formulation.detail() == Detail.HESSIAN;
    }

    int[] mayBeAliased() {
        return lacksRidge() && formulation.nonsmooth() == null
                ? IntStream.range(0, formulation.dimension()).toArray()
                : spared().coordinates();
    }

    int[] mayRunOff(double[] x) {
        if (schema.objective().family().separation().isEmpty()) {
            return new int[0];
        }
        return lacksRidge() && schema.objective().l1() == 0 ? formulation.unpinned(x) : spared().coordinates();
    }

    private SparedTerms spared() {
        return new SparedTerms(schema, formulation);
    }

    /** For a lasso that is ordinary, as with every level of a category as a column. */
    @Override
    public String whenFlat(Symmetric freeHessian, int[] free) {
        Family family = schema.objective().family();
        if (schema.objective().l1() > 0) {
            List<String> causes =
                    family.isKinked() ? List.of() : Identifiability.dependencies(freeHessian, namesOf(free));
            return "The lasso's minimizers may tie, and this is one of them. All have the same objective, but"
                    + " they share it out differently among the coefficients. "
                    + causes.stream()
                            .limit(MAX_CAUSES)
                            .map(cause -> cause + " ")
                            .collect(Collectors.joining())
                    + "A small model.l2 makes the minimizer unique.";
        }
        if (!family.isKinked()) {
            Identifiability.requireIndependent(freeHessian, namesOf(free));
        }
        throw Uniqueness.flat(family.adviceWhenFlat());
    }

    private boolean lacksRidge() {
        return formulation.detail() == Detail.HESSIAN && schema.objective().l2() == 0;
    }

    private List<String> namesOf(int[] coordinates) {
        return Arrays.stream(coordinates)
                .mapToObj(schema.coefficientNames()::get)
                .toList();
    }
}
