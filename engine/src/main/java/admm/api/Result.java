package admm.api;

import admm.internal.core.Names;
import admm.internal.core.iteration.Start;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.schema.Schema;
import admm.internal.programs.model.ProgramSolution;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunState;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The end of a run. Vectors are in the user's units, and every call returns a copy. */
public final class Result {
    private final Status status;
    private final String message;
    private final @Nullable RunOutcome outcome;
    private final int rounds;
    private final @Nullable RoundRecord last;
    private final @Nullable Schema schema;
    private final List<String> names;
    private final List<String> warnings;
    private final Map<String, ProgramSolution> solutions;

    private final Job job;
    private final @Nullable SolverSettings settings;

    Result(Job job, Finished finished, RunState state, List<String> warnings, Map<String, ProgramSolution> solutions) {
        this.solutions = Map.copyOf(solutions);
        this.message = AdmmException.withoutFlags(finished.ending().message());
        this.status = switch (finished.status()) {
            case CONVERGED -> Status.CONVERGED;
            case MAX_ROUNDS -> Status.MAX_ROUNDS;
            case STALLED -> Status.STALLED;
            case DIVERGED -> Status.DIVERGED;
            case INTERRUPTED -> Status.CANCELLED;
            case FAILED, DESCRIBED -> throw new AdmmException(message, null);
        };
        this.job = job;
        this.settings = state.tuned()
                .map(tuned -> SolverSettings.of(job, tuned.settings()))
                .orElse(null);
        this.outcome = finished.outcome();
        this.rounds = state.round();
        this.last = state.lastRound().orElse(null);
        this.names =
                state.planned().map(plan -> List.copyOf(plan.problem().names())).orElse(List.of());
        this.schema = state.planned().flatMap(Planned::schema).orElse(null);
        this.warnings = List.copyOf(warnings);
    }

    /** How the run ended. */
    public Status status() {
        return status;
    }

    /** The status in words, with the likely cause and the way out if the run did not converge. */
    public String message() {
        return message;
    }

    /** The prox steps that each agent took. */
    public int rounds() {
        return rounds;
    }

    /**
     * The minimizer. A coefficient that a fit leaves unidentified has a stand-in here, which {@link #fit} tells apart.
     *
     * @throws AdmmException unless the run converged, so that an estimate is never mistaken for the answer
     */
    public double[] solution() {
        return converged().solution().clone();
    }

    /**
     * The minimum.
     *
     * @throws AdmmException unless the run converged
     */
    public double objective() {
        return converged().objective();
    }

    /**
     * The coefficients with their standard errors, the likelihood, and predictions.
     *
     * @throws AdmmException unless the run converged, and fitted a model
     */
    public Fit fit() {
        FitSummary summary = converged().fit();
        if (summary == null || schema == null) {
            throw new AdmmException("That run did not fit a model to rows.", null);
        }
        return new Fit(summary, schema, ((ProblemSpec.Fit) job.problem()).fitted(schema, solution()));
    }

    /** The unknowns' names: a fit's coefficients, such as {@code (intercept)}, the shared variables of programs, or else x1, x2, …. */
    public List<String> names() {
        return names;
    }

    /**
     * All variables of one agent's program, shared or its own, in the order of their declaration.
     *
     * @throws AdmmException unless the run converged, and that agent has a program
     */
    public Map<String, Double> variables(String agent) {
        return new LinkedHashMap<>(solutionOf(agent).variables());
    }

    /**
     * By row of one agent's program, the objective's derivative by that row's right-hand side.
     *
     * @throws AdmmException unless the run converged, and that agent has a program
     */
    public Map<String, Double> prices(String agent) {
        return new LinkedHashMap<>(solutionOf(agent).prices());
    }

    private ProgramSolution solutionOf(String agent) {
        converged();
        ProgramSolution solution = solutions.get(agent);
        if (solution == null) {
            throw new AdmmException(
                    "No agent " + Names.quote(agent) + " has a program." + Names.suggestion(agent, solutions.keySet()),
                    null);
        }
        return solution;
    }

    /** Each agent's last estimate, converged or not. A program's has only its own shared variables. Empty if they overflowed, or the run was cut off within a round. */
    public List<double[]> estimates() {
        return outcome == null
                ? List.of()
                : outcome.estimates().stream().map(double[]::clone).toList();
    }

    /** The objective at the last estimates, converged or not. These may break constraints. NaN before the first round. */
    public double lastObjective() {
        return outcome != null ? outcome.objective() : last == null ? Double.NaN : last.objective();
    }

    /** How far the estimates were from their clusters' averages in the last round, as one norm. NaN before the first. */
    public double primalResidual() {
        return last == null ? Double.NaN : last.primalResidual();
    }

    /** How far the averages moved in the last round, times the penalties, as one norm. NaN before the first. */
    public double dualResidual() {
        return last == null ? Double.NaN : last.dualResidual();
    }

    /** The last ρ. NaN if the run ended before one was chosen. */
    public double rho() {
        return settings == null ? Double.NaN : settings.rho();
    }

    /** Those in force at the end. Empty if the run ended before they were chosen. */
    public Optional<SolverSettings> settings() {
        return Optional.ofNullable(settings);
    }

    /**
     * Each agent's last multipliers, with one row for each of its clusters, in the clusters' order. At the solution an
     * agent's rows sum to minus a subgradient of its cost. Empty if every cost has a Hessian, or there are no estimates.
     */
    public List<double[][]> multipliers() {
        return outcome == null ? List.of() : copy(outcome.multipliers());
    }

    static List<double[][]> copy(List<double[][]> multipliers) {
        return multipliers.stream()
                .map(rows -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new))
                .toList();
    }

    /** α at the run's last settings. Empty if a cost has no Hessian, or the programs' solution is degenerate. */
    public OptionalDouble predictedRate() {
        Prediction prediction = outcome == null ? null : outcome.prediction();
        return prediction == null ? OptionalDouble.empty() : OptionalDouble.of(prediction.alpha());
    }

    /** The factor by which the steps shrank per round. Empty if there were too few to tell. */
    public OptionalDouble observedRate() {
        return outcome == null ? OptionalDouble.empty() : outcome.observedRate();
    }

    /** What was dropped or guessed while reading, and advice on the settings. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return message;
    }

    Start.Warm asStart() {
        if (outcome == null) {
            throw new AdmmException("That run left no estimate to start from. " + message, null);
        }
        return new Start.Warm(
                outcome.fit() == null && solutions.isEmpty() ? List.of() : names,
                outcome.solution(),
                outcome.dualStart(rho()));
    }

    private RunOutcome converged() {
        if (status != Status.CONVERGED || outcome == null) {
            throw new AdmmException(message, null);
        }
        return outcome;
    }
}
