package admm.internal.cli.rate;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BreakdownException;
import admm.internal.core.Words;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.planning.Study;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Analysis;
import admm.internal.core.tuning.Rounds;
import admm.internal.engine.records.Json;
import admm.internal.job.Job;
import admm.internal.protocol.event.RunWords;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The job under study, with its settings and their rate, and how any settings of it are shown. */
record StudiedJob(Job job, Analysis analysis, Study study, Tuning own) {
    static StudiedJob of(Job job, Analysis analysis) {
        Settings settings = analysis.penalties().settings();
        if (analysis.penalties().rate() == null) {
            throw new BreakdownException("there is no α at ρ = " + settings.rho()
                    + ": it is 1 to within rounding, or no eigenvalue converged within the budget of work.\n"
                    + "Try solver.rho = auto. `admm run` needs no α, and reports the observed rate.");
        }
        boolean tuned = settings.method() == Method.TUNED;
        SolverOptions options = job.solver();
        return new StudiedJob(
                job,
                analysis,
                new Study(
                        analysis.linearization(),
                        options.rho(),
                        tuned ? options.relaxation() : OptionalDouble.of(1),
                        tuned),
                new Tuning(
                        settings.rho(),
                        settings.relaxation(),
                        analysis.penalties().rate()));
    }

    ClusterNetwork network() {
        return analysis.network();
    }

    boolean isTuned() {
        return study.dividedByDegree();
    }

    String headline() {
        LinearRate rate = requireNonNull(own.rate());
        StringJoiner text = new StringJoiner("\n");
        text.add(Words.format(
                "Network   %s: %,d agents in %,d %s, K = %,d",
                Words.printable(job.topology().describe()),
                network().agents(),
                network().clusterCount(),
                network().clusterCount() == 1 ? "cluster" : "clusters",
                study.model().dimension()));
        text.add("Settings  " + RunWords.settings(analysis.penalties().settings())
                + (study.rho().isEmpty() ? " (the best)" : ""));
        text.add("Rate      α = " + Words.rate(rate.alpha())
                + (rate.certified() ? "" : " (uncertified: a slower mode is not ruled out)")
                + (study.model().pinned().length > 0 ? RunWords.EXTENDED : ""));
        return text.add(Words.format("Rounds    about %,d to a tolerance of %s", rounds(rate.alpha()), tolerance()))
                .toString();
    }

    long rounds(double alpha) {
        return Rounds.toShrink(1 / job.solver().tolerance(), alpha);
    }

    @Nullable
    Long rounds(Tuning tuning) {
        return tuning.rate() == null ? null : rounds(tuning.rate().alpha());
    }

    /** Adds the settings, their rate and their rounds. */
    Json describe(Json json, Tuning tuning) {
        LinearRate rate = tuning.rate();
        return json.put("rho", tuning.rho())
                .put("relaxation", tuning.relaxation())
                .put("alpha", rate == null ? null : rate.alpha())
                .put("certified", rate != null && rate.certified())
                .put("rounds", rounds(tuning));
    }

    /** A table's header: the first column, those of {@link #cells}, and more. */
    String[] header(String first, String... more) {
        return row(first, "ρ", "θ", "α", "Rounds", more);
    }

    String[] cells(String first, Tuning tuning, String... more) {
        LinearRate rate = tuning.rate();
        return row(
                first,
                Words.format("%.4g", tuning.rho()),
                Words.format("%.2f", tuning.relaxation()),
                rate == null ? "-" : Words.rate(rate.alpha()) + (rate.certified() ? "" : "?"),
                rate == null ? "-" : Words.format("%,d", rounds(rate.alpha())),
                more);
    }

    /** Explains the marks in a table of these settings, on lines of its own. */
    static String legend(List<Tuning> shown) {
        return (shown.stream()
                                .anyMatch(each ->
                                        each.rate() != null && !each.rate().certified())
                        ? "\n?: uncertified; a slower mode is not ruled out."
                        : "")
                + (shown.stream().anyMatch(each -> each.rate() == null) ? "\n-: no eigenvalue converged." : "");
    }

    private String[] row(String first, String rho, String theta, String alpha, String rounds, String[] more) {
        Stream<String> own =
                isTuned() ? Stream.of(first, rho, theta, alpha, rounds) : Stream.of(first, rho, alpha, rounds);
        return Stream.concat(own, Arrays.stream(more)).toArray(String[]::new);
    }

    private String tolerance() {
        return String.valueOf(job.solver().tolerance()).replace(".0E", "e").replace('E', 'e');
    }
}
