package admm.internal.engine.records;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.OfflineRate;
import admm.internal.core.tuning.Rounds;
import admm.internal.engine.run.PooledProblem;
import admm.internal.engine.run.ProgramAnalysis;
import admm.internal.job.Job;
import admm.internal.job.ProblemSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code admm rate --json}, which a run can be held against.
 *
 * @param options the job's, with ρ, θ and the pooled share fixed at the values for which α was computed
 */
public record RateFile(OfflineRate rate, SolverOptions options) {
    private static final int FORMAT = 1;

    public static Json document(Job job, PooledProblem whole, Analysis analysis) {
        LinearRate rate = analysis.penalties().rate();
        return document(
                job,
                whole,
                analysis.penalties().settings(),
                rate,
                analysis.formulation().pinned(analysis.minimizer()).length > 0,
                rate == null ? null : Rounds.toShrink(1 / job.solver().tolerance(), rate.alpha()),
                analysis.formulation().dimension() < whole.formulation().dimension());
    }

    public static Json document(Job job, PooledProblem whole, ProgramAnalysis analysis) {
        return document(job, whole, analysis.settings(), analysis.rate(), true, analysis.rounds(), false)
                .put("reason", analysis.reason());
    }

    private static Json document(
            Job job,
            PooledProblem whole,
            Settings settings,
            @Nullable LinearRate rate,
            boolean extended,
            @Nullable Long rounds,
            boolean screened) {
        return new Json()
                .put("format", FORMAT)
                .put("alpha", rate == null ? null : rate.alpha())
                .put("certified", rate != null && rate.certified())
                .put("extended", extended)
                .put("rounds", rounds)
                .put("method", settings.method())
                .put("metric", settings.metric())
                .put("rho", settings.rho())
                .put("relaxation", settings.relaxation())
                .put("pooled_share", settings.method() == Method.TUNED ? settings.pooledShare() : null)
                .put("tolerance", job.solver().tolerance())
                .put(
                        "made_for",
                        new Json()
                                .put("problem", job.problemDigest())
                                .put("data", whole.agents().digest(whole.problem()))
                                .put("screened", screened)
                                .put("auto", automatic(job.solver())));
    }

    /** Refuses a file that was made for another problem or other settings. */
    public static RateFile read(Path file, Job job) {
        StoredJson json = StoredJson.read(file, "the output of `admm rate --json`", FORMAT);
        StoredJson madeFor = json.object("made_for");
        SolverOptions asked = job.solver();
        if (!madeFor.text("problem").equals(job.problemDigest())) {
            throw mismatch(file, "other costs, another model or another network");
        }
        if (!json.text("method").equals(Words.of(asked.method()))) {
            throw mismatch(file, "solver.method = " + json.text("method"));
        }
        List<String> auto = madeFor.list("auto", String.class);
        for (String key : settable(asked)) {
            Object made = auto.contains(key) ? "auto" : json.fields().get(key);
            Object wanted = valueOf(asked, key).orElse("auto");
            // A value that `auto` found may be written into the job.
            if (!wanted.equals(made) && !wanted.equals(json.fields().get(key))) {
                throw mismatch(file, "solver." + key + " = " + made + ", and this job has " + wanted);
            }
        }
        double share =
                json.fields().get("pooled_share") == null ? Settings.USUAL_POOLED_SHARE : json.number("pooled_share");
        double usual = asked.rho().isPresent() ? Settings.USUAL_POOLED_SHARE : share;
        if (asked.pooledShare().orElse(usual) != share) {
            throw mismatch(
                    file,
                    "solver.pooled-share = " + share + ", and this job has "
                            + asked.pooledShare().orElse(usual));
        }
        if (json.fields().get("reason") instanceof String reason) {
            throw new BadInputException(file + " holds no rate. " + reason + "\nRun without --rate.");
        }
        double alpha = json.number("alpha");
        if (!(alpha >= 0
                && alpha < 1
                && share > 0
                && json.number("rho") > 0
                && json.number("relaxation") > 0
                && json.number("relaxation") < 2)) {
            throw new BadInputException(
                    file + " holds an α, ρ or θ that is out of range. Make it again with `admm rate --json`.");
        }
        OfflineRate rate = new OfflineRate(
                alpha,
                json.flag("certified"),
                madeFor.text("data"),
                madeFor.has("screened") && madeFor.flag("screened"));
        if (job.problem() instanceof ProblemSpec.Programs && asked.method() == Method.TUNED) {
            // Their α is that of the penalties at which the run arrives by itself.
            return new RateFile(rate, asked);
        }
        return new RateFile(
                rate,
                asked.with(
                                OptionalDouble.of(json.number("rho")),
                                asked.method() == Method.PAPER
                                        ? asked.relaxation()
                                        : OptionalDouble.of(json.number("relaxation")))
                        .withPooledShare(share));
    }

    private static List<String> settable(SolverOptions options) {
        return options.method() == Method.PAPER ? List.of("rho") : List.of("rho", "relaxation", "metric");
    }

    private static List<String> automatic(SolverOptions options) {
        return settable(options).stream()
                .filter(key -> valueOf(options, key).isEmpty())
                .toList();
    }

    private static Optional<Object> valueOf(SolverOptions options, String key) {
        return key.equals("metric")
                ? options.metric().map(Words::of)
                : (key.equals("rho") ? options.rho() : options.relaxation())
                        .stream().<Object>mapToObj(Double::valueOf).findFirst();
    }

    private static BadInputException mismatch(Path file, String what) {
        return new BadInputException(
                file + " was made for " + what
                        + ", or by a version that read the job differently.\nMake it again with `admm rate --json`, from this job and the same --set options.");
    }
}
