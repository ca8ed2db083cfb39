package admm.internal.head;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.AveragingStep;
import admm.internal.core.iteration.TreeSum;
import admm.internal.programs.iteration.SparseAveraging;
import admm.internal.protocol.Contribution;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** How a head answers a round's contributions, by member. */
interface ClusterStep {
    List<double[]> answers(List<Contribution> contributions);

    static ClusterStep of(List<Contribution> first) {
        if (first.get(0).places() == null) {
            return new OfAllVariables();
        }
        SparseAveraging averaging = new SparseAveraging(
                first.stream().map(member -> requireNonNull(member.places())).toList());
        return contributions ->
                averaging.apply(contributions.stream().map(Contribution::values).toList());
    }

    /** Where every member has every variable, all get the same new average. */
    final class OfAllVariables implements ClusterStep {
        private final AveragingStep step = new AveragingStep();
        private double[] average = new double[0];

        @Override
        public List<double[]> answers(List<Contribution> contributions) {
            double[][] terms = new double[contributions.size()][];
            for (Contribution member : contributions) {
                terms[member.slot()] = member.values();
                average = Objects.requireNonNullElse(member.average(), average);
            }
            average = step.apply(average, TreeSum.of(terms));
            return Collections.nCopies(terms.length, average);
        }
    }
}
