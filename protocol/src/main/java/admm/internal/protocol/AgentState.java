package admm.internal.protocol;

import admm.internal.core.iteration.AgentIterate;

/** An agent between two legs, as a checkpoint stores it. */
public record AgentState(int round, AgentIterate.State iterate) {}
