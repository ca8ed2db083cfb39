package admm.internal.engine.records;

import admm.internal.core.iteration.Method;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.engine.Version;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import admm.internal.models.inference.FitSummary;
import admm.internal.models.inference.Ratios;
import admm.internal.models.schema.Dropped;
import admm.internal.models.schema.Schema;
import admm.internal.models.schema.SiteProfile;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Ending;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RoundRecord;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunOutcome;
import admm.internal.protocol.event.RunState;
import admm.internal.protocol.event.Verdict;
import admm.internal.protocol.problem.AgreedProblem;
import admm.internal.protocol.problem.AgreedPrograms;
import admm.internal.protocol.problem.AgreedSubset;
import admm.internal.protocol.problem.Summary;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** result.json. */
public final class ResultDocument {
    static final int FORMAT = 1;

    private ResultDocument() {}

    /** For a command that was refused or failed early, and for a node that learns only how the run ended. */
    public static Json ofEnding(Ending ending) {
        return new Json()
                .put("format", FORMAT)
                .put("status", Finished.early(ending).status())
                .put("message", ending.message());
    }

    static Json of(Job job, RunState state, Finished finished) {
        RunOutcome outcome = finished.outcome();
        Json result =
                ofEnding(finished.ending()).put("status", finished.status()).put("rounds", state.round());
        Optional<Planned> planned = state.planned();
        planned.flatMap(Planned::schema).ifPresent(schema -> result.put("rows", schema.rows()));
        planned.ifPresent(plan -> result.put("warnings", warnings(plan, state, outcome)));
        ProblemDocument.putInto(result, job, planned.flatMap(Planned::schema).orElse(null));
        result.put("solution", outcome == null ? null : outcome.solution());
        if (outcome != null) {
            result.put("objective", outcome.objective()).put("error", outcome.error());
            state.lastRound()
                    .ifPresent(last -> result.put("primal_residual", last.primalResidual())
                            .put("dual_residual", last.dualResidual()));
            planned.flatMap(Planned::schema).ifPresent(schema -> putFit(result, outcome.fit(), schema));
            planned.ifPresent(plan -> putVariables(result, plan.problem(), outcome));
            result.put("retunes", outcome.retunes()).put("exchanges", outcome.exchanges());
        }
        StudyRecords.putInto(result, state);
        Effort total = state.efforts().stream().reduce(Effort.NONE, Effort::plus);
        result.put("rate", rate(state, outcome))
                .put("settings", settings(job, state))
                .put("messages", total.messages())
                .put("bytes", total.bytes())
                .put("seconds", state.lastRound().map(RoundRecord::seconds).orElse(0.0))
                .put("recoveries", state.recoveries());
        if (planned.map(Planned::problem).orElse(null) instanceof AgreedSubset subset) {
            result.put(
                    "screen",
                    new Json().put("features", subset.allFeatures()).put("candidates", subset.features().length));
        }
        planned.ifPresent(plan -> putSites(result, plan));
        return result.put(
                        "job",
                        new Json()
                                .put("file", job.file().getFileName().toString())
                                .put("digest", job.digest()))
                .put(
                        "versions",
                        new Json()
                                .put("admm", Version.current())
                                .put("java", Runtime.version().toString()));
    }

    /** Those of the set-up, of a study's tables and of the solution. */
    private static List<String> warnings(Planned plan, RunState state, @Nullable RunOutcome outcome) {
        List<String> warnings = new ArrayList<>(plan.problem().warnings());
        state.tables().forEach(table -> warnings.addAll(table.warnings()));
        if (outcome != null) {
            warnings.addAll(outcome.summary().warnings());
        }
        return warnings;
    }

    private static void putVariables(Json result, AgreedProblem problem, RunOutcome outcome) {
        if (problem instanceof AgreedPrograms programs) {
            Json variables = new Json();
            IntStream.range(0, outcome.solution().length)
                    .forEach(place -> variables.put(programs.names().get(place), outcome.solution()[place]));
            result.put("variables", variables).put("sense", programs.maximises() ? "maximise" : "minimise");
        }
    }

    private static void putFit(Json result, @Nullable FitSummary fit, Schema schema) {
        if (fit == null) {
            return;
        }
        result.put("coefficients", CoefficientsDocument.of(fit, schema))
                .put(
                        "fit",
                        new Json()
                                .put("statistic", fit.statistic())
                                .put(
                                        "ratio",
                                        Ratios.of(schema).map(Ratios::kind).orElse(null))
                                .put("deviance", fit.deviance())
                                .put("residual_degrees", fit.residualDegrees())
                                .put("dispersion", fit.dispersion())
                                .put("log_likelihood", fit.logLikelihood())
                                .put("aic", fit.aic())
                                .put("parameters", fit.parameters())
                                .put("theta", fit.theta())
                                .put("std_errors", fit.standardErrors())
                                .put("clusters", fit.clusters()))
                .put(
                        "covariance",
                        fit.covariance() == null ? null : fit.covariance().rows());
    }

    private static void putSites(Json result, Planned plan) {
        ClusterNetwork network = plan.layout().network();
        List<SiteProfile> profiles = plan.sites();
        result.put("agents", network.agents()).put("nodes", plan.layout().nodes());
        if (!profiles.isEmpty()) {
            putRows(result, network, profiles);
        }
    }

    /** Adds the rows that each site used and dropped, and those that belong to no site. */
    public static Json putRows(Json document, ClusterNetwork network, List<SiteProfile> profiles) {
        return document.put("sites", sites(network, profiles))
                .put("unassigned_rows", byCause(Dropped.unassigned(profiles)));
    }

    public static List<Json> sites(ClusterNetwork network, List<SiteProfile> profiles) {
        return IntStream.range(0, profiles.size())
                .mapToObj(agent -> new Json()
                        .put("name", network.name(agent))
                        .put("rows", profiles.get(agent).rows())
                        .put("dropped", profiles.get(agent).dropped())
                        .put("dropped_by", byCause(profiles.get(agent).losses().byCause()))
                        .put(
                                "rows_digest",
                                HexFormat.of()
                                        .toHexDigits(
                                                profiles.get(agent).losses().usedLines()))
                        .put("outcome_digest", profiles.get(agent).outcomeDigest())
                        .put("offset_total", profiles.get(agent).totals().offset()))
                .toList();
    }

    private static Json byCause(Dropped.Tally tally) {
        Json json = new Json();
        tally.causes().forEach(cause -> json.put(cause.key(), tally.rows(cause)));
        return json;
    }

    private static Json rate(RunState state, @Nullable RunOutcome outcome) {
        Prediction prediction = outcome != null
                ? outcome.prediction()
                : state.tuned().map(Tuned::prediction).orElse(null);
        OptionalDouble observed = outcome != null ? outcome.observedRate() : OptionalDouble.empty();
        int usable = outcome != null ? outcome.usableRounds() : 0;
        Json rate = new Json()
                .put("predicted", prediction == null ? null : prediction.alpha())
                .put("observed", observed)
                .put("verdict", Verdict.of(prediction, observed, usable))
                .put("source", prediction == null ? null : prediction.offline() ? "offline" : "online")
                .put("usable_rounds", usable);
        if (outcome != null && outcome.summary() instanceof Summary.WithoutRate none) {
            rate.put("reason", none.reason());
        }
        return prediction == null
                ? rate
                : rate.put("certified", prediction.certified()).put("extended", prediction.extended());
    }

    private static Json settings(Job job, RunState state) {
        Json settings = new Json().put("method", job.solver().method());
        state.tuned()
                .map(Tuned::settings)
                .ifPresent(inForce -> settings.put("metric", inForce.metric())
                        .put("rho", inForce.rho())
                        .put("relaxation", inForce.relaxation())
                        .put(
                                "pooled_share",
                                inForce.method() == Method.TUNED && !(job.problem() instanceof ProblemSpec.Programs)
                                        ? inForce.pooledShare()
                                        : null));
        return settings.put("tolerance", job.solver().tolerance())
                .put("stop", job.solver().stop())
                .put("max_rounds", job.solver().maxRounds())
                .put("network", job.topology().describe())
                .put("averaging", job.averaging());
    }
}
