package admm.internal.protocol.problem;

import admm.internal.core.prox.ConvexCost;
import java.util.function.UnaryOperator;

/** Something that an agent holds which is, or becomes, a cost of all the unknowns. */
public interface CostSource extends LocalProblem {
    /** Its cost, in the coordinates on which all agents have agreed. */
    Bound bind(AgreedProblem agreed, String name, int agents);

    /** {@code statistics} gives what {@link AgreedProblem#summarise} needs from this agent at a point. */
    record Bound(ConvexCost cost, UnaryOperator<double[]> statistics) {}
}
