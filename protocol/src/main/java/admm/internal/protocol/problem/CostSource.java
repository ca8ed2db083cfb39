package admm.internal.protocol.problem;

import admm.internal.core.iteration.Amendment;
import admm.internal.core.prox.ConvexCost;

/** Something that an agent holds which is, or becomes, a cost of all the unknowns. */
public interface CostSource extends LocalProblem {
    /** Its cost, in the coordinates on which all agents have agreed. */
    Bound bind(AgreedProblem agreed, String name, int agents);

    interface Bound {
        ConvexCost cost();

        /** What the kind of problem wants to know with each evaluation. */
        default double[] statistics(double[] point) {
            return new double[0];
        }

        /** In place of any earlier amendment. Only a problem that has an {@link AgreedProblem#amender} asks. */
        default Bound amended(Amendment amendment) {
            throw new UnsupportedOperationException("this cost cannot be amended");
        }

        /** Only a problem that {@link AgreedProblem#wantsEvidence} asks. */
        default Evidence evidence(double[] point) {
            throw new UnsupportedOperationException("this cost has no rows");
        }
    }
}
