package admm.internal.protocol.problem;

import admm.internal.core.prox.ConvexCost;
import java.util.function.UnaryOperator;

/** What an agent holds and never sends: a cost, or something from which it makes one. */
public interface LocalProblem {
    Profile profile();

    /** Changes with anything in it that the job file does not spell out. */
    String digest();

    /** Its cost, in the coordinates on which all agents have agreed. */
    Bound bind(AgreedProblem agreed, String name, int agents);

    /** {@code statistics} gives what {@link AgreedProblem#summarise} needs from this agent at a point. */
    record Bound(ConvexCost cost, UnaryOperator<double[]> statistics) {}
}
