package admm.internal.protocol.problem;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.iteration.Amendment;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.ConvexCost;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.tuning.Amender;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.core.tuning.Uniqueness;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The one problem that the agents solve together. The roles know its kind only through this. */
public sealed interface AgreedProblem permits AgreedCosts, AgreedModel, AgreedPrograms, AgreedSubset {
    Formulation formulation();

    /** Of the unknowns. */
    List<String> names();

    /** Where the averages start, in working coordinates. A random start scatters them around this point. */
    double[] origin(Start start);

    default double[] origin(SolverOptions options) {
        return options.startPoint().isEmpty() || options.start() instanceof Start.Warm
                ? origin(options.start())
                : coldOrigin(options);
    }

    /** A point where every cost is finite, and which owes nothing to an earlier run. */
    default double[] coldOrigin(SolverOptions options) {
        if (!options.startPoint().isEmpty()) {
            throw new BadInputException(
                    "solver.start-point is only for a job of costs. Remove it, or start from an earlier run.");
        }
        return origin(new Start.Auto());
    }

    /** An entry of a random start, from that of the origin and a standard normal number. */
    default double scatter(double entry, double normal) {
        return entry + normal;
    }

    Uniqueness uniqueness();

    /** What may find a smaller problem with the same minimizers, before the first round. */
    default Optional<Screen> screen(ClusterNetwork network, SolverOptions options) {
        return Optional.empty();
    }

    /** The coordinates that end in a kink or on a bound, where that is known beforehand. */
    default Optional<int[]> expectedPinned() {
        return Optional.empty();
    }

    /** The fit whose results the run gives, if it gives one. */
    default Optional<AgreedFit> asFit() {
        return Optional.empty();
    }

    /** Whether it is solved only on the way to another problem. */
    default boolean isTrial() {
        return false;
    }

    /** The clusters, which are the job's unless they follow from what the agents hold. */
    default ClusterNetwork network(ClusterNetwork ofJob) {
        return ofJob;
    }

    /** What the agents' estimates say x* is, in working coordinates. */
    default double[] solution(List<double[]> estimates) {
        return formulation().solution(estimates);
    }

    /** The unknowns that an agent's estimate has, in its order. */
    default int[] placesOf(int agent) {
        return IntStream.range(0, formulation().dimension()).toArray();
    }

    /** A point of the working coordinates, as a value for each of the names. */
    default double[] pointForUser(double[] point) {
        return formulation().scaling().toUser(point);
    }

    default double[] estimateForUser(int agent, double[] estimate) {
        return pointForUser(estimate);
    }

    /** A row of an agent's multipliers, in the inverse of the user's units. */
    default double[] multiplierForUser(int agent, double[] row) {
        return formulation().scaling().gradientToUser(row);
    }

    /** The cluster of a multiplier, from its row, its unknown, and the clusters that its agent is in. */
    default int clusterOf(int row, int place, int[] own) {
        return own[row];
    }

    /** The agents' multipliers as a later run takes them over; none where gradients stand in for them. */
    default List<double[][]> multipliersForUser(List<double[][]> reported) {
        return formulation().isHessianFree() ? reported : List.of();
    }

    /** Whether the agents have results of their own, which stay on their nodes. */
    default boolean hasLocalResults() {
        return false;
    }

    /** Such as "9 unknowns, 120 rows". */
    default String size() {
        return Words.count(formulation().dimension(), "unknown");
    }

    /** Lines that say what was understood. */
    default List<String> description() {
        return List.of();
    }

    default List<String> warnings() {
        return List.of();
    }

    /** All that gives the working coordinates their meaning, as text to compare with a checkpoint's. */
    default String meaning() {
        return "";
    }

    /** Clauses that say where the release with checkpoints of format 1 made another problem of the same files. */
    default List<String> revisions() {
        return List.of();
    }

    /** Empty for a problem whose costs never change. */
    default Optional<Amender> amender(double tolerance) {
        return Optional.empty();
    }

    default boolean wantsEvidence() {
        return false;
    }

    /** What there is to say beyond the solution, from the costs at it. Only a run that converged has evidence. */
    default Summary summarise(PooledEvaluation atSolution, Amendment amendment, List<Evidence> evidence) {
        return new Summary.None();
    }

    /** The offline analysis of the agents' costs, which must all have Hessians. */
    default Analysis analyse(List<ConvexCost> costs, ClusterNetwork network, SolverOptions options, Budget budget) {
        return Analysis.of(costs, network, formulation(), uniqueness(), coldOrigin(options), options, budget);
    }
}
