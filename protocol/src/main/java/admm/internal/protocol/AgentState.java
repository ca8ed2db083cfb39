package admm.internal.protocol;

import admm.internal.core.iteration.AgentIterate;
import admm.internal.programs.iteration.ProgramIterate;

/** An agent between two legs, as a checkpoint stores it. */
public sealed interface AgentState {
    int round();

    record OfCost(int round, AgentIterate.State iterate) implements AgentState {}

    record OfProgram(int round, ProgramIterate.State iterate) implements AgentState {}
}
