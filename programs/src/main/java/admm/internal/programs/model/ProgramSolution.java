package admm.internal.programs.model;

import java.util.Map;

/**
 * One agent's part of a solution, in the order and the sense of its file.
 *
 * @param prices by row, the objective's derivative by its right-hand side
 */
public record ProgramSolution(Map<String, Double> variables, Map<String, Double> prices) {}
