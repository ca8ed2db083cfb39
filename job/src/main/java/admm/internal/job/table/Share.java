package admm.internal.job.table;

/** The lines of a table that belong to one agent, in rising order. */
public record Share(String agent, int[] usable, int[] dropped) {}
