package admm.internal.protocol;

/** What one role tells another. It arrives exactly once, in any order. Its arrays are shared and never changed. */
public sealed interface Message permits ToAgent, Contribution, ToCheckpointer, ToCoordinator {}
