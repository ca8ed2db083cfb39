package admm.internal.protocol.event;

/**
 * The rate that a run is held against.
 *
 * @param offline whether it was computed apart from the run, rather than from the agents' Hessians during it
 * @param extended whether an l1 term or a bound is active, which the theorem as published does not cover
 */
public record Prediction(double alpha, boolean certified, boolean offline, boolean extended) {}
