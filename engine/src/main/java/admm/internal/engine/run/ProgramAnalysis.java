package admm.internal.engine.run;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.linalg.GoldenSection;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Rounds;
import admm.internal.programs.rate.OfflineRun;
import admm.internal.programs.rate.ProgramRate;
import admm.internal.programs.rate.ProgramRate.Finding;
import admm.internal.programs.schedule.Optimality;
import admm.internal.programs.schedule.Refutation;
import admm.internal.programs.schedule.Regime;
import admm.internal.programs.sharing.Sharing;
import admm.internal.protocol.problem.AgreedPrograms;
import admm.internal.protocol.problem.LocalProgram;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The offline α of programs. It depends on which constraints hold at the solution, so this solves the job in one place.
 *
 * @param settings those that α is for
 * @param rounds of the tuned method, those that the solve took; of the paper's, those that α implies; null if unknown
 */
public record ProgramAnalysis(
        Settings settings, Finding finding, @Nullable Long rounds) {
    /** Peers that need more rounds than this have no tail worth waiting for. */
    private static final int MOST_ROUNDS = 20_000;
    /** The active set shows clearly at this error, whatever the job's own tolerance. */
    private static final double CLEAR_TOLERANCE = 1e-8;
    /** α is flat at 1 far from the best ρ, so the search first tries these many powers of ten either way. */
    private static final int DECADES = 6;
    /** In ln ρ. */
    private static final double RESOLUTION = 0.02;

    public static ProgramAnalysis of(PooledProblem pooled, SolverOptions options) {
        AgreedPrograms problem = (AgreedPrograms) pooled.problem();
        Regime own = Regime.of(options, problem.peers());
        boolean isPaper = own.kind() == Regime.Kind.PAPER;
        // A scalar penalty gives the same round in one cluster as among peers, and one cluster is solved fastest.
        OfflineRun run = isPaper
                ? solved(
                        pooled,
                        Sharing.of(problem.parts(), false),
                        Regime.usual(Math.min(own.tolerance(), CLEAR_TOLERANCE)))
                : solved(pooled, problem.sharing(), own);
        boolean isDegenerate = run.isDegenerate();
        double rho = !isPaper ? run.schedule().rho() : own.rho().orElseGet(() -> bestRho(run));
        Finding finding = isDegenerate
                ? ProgramRate.DEGENERATE
                : isPaper ? run.paperRate(rho, Budget.OFFLINE) : run.rate(Budget.OFFLINE);
        Long rounds = null;
        if (!isPaper) {
            rounds = (long) run.rounds();
        } else if (finding instanceof Finding.Known known) {
            rounds = Rounds.toShrink(1 / own.tolerance(), known.rate().alpha());
        }
        return new ProgramAnalysis(
                new Settings(
                        options.method(),
                        problem.formulation().metric(),
                        rho,
                        2 * own.step(),
                        Settings.USUAL_POOLED_SHARE),
                finding,
                rounds);
    }

    public @Nullable LinearRate rate() {
        return finding instanceof Finding.Known known ? known.rate() : null;
    }

    /** Why there is no α, if so. */
    public @Nullable String reason() {
        return finding instanceof Finding.Unknown unknown ? unknown.reason() : null;
    }

    private static OfflineRun solved(PooledProblem pooled, Sharing sharing, Regime regime) {
        List<String> names = pooled.network().names();
        OfflineRun run = OfflineRun.cold(
                names.stream()
                        .map(name -> ((LocalProgram) pooled.locals().of(name)).program())
                        .toList(),
                sharing,
                regime);
        Optimality end = run.run(names, MOST_ROUNDS);
        Optional<String> refutation = Refutation.of(end, names, regime.tolerance());
        if (refutation.isPresent()) {
            throw new BadInputException(refutation.get());
        }
        if (!(end.strictError() <= regime.tolerance())) {
            throw new BadInputException(Words.format(
                    "There is no α, as the job's error is still %.1e after %,d rounds.\n%s",
                    end.strictError(),
                    run.rounds(),
                    regime.equals(Regime.usual(regime.tolerance()))
                            ? "Try a larger solver.tolerance."
                            : "Try network.type = centralized, with solver.rho and solver.relaxation at auto."));
        }
        return run;
    }

    private static double bestRho(OfflineRun run) {
        DoubleUnaryOperator alpha = log -> run.paperRate(Math.exp(log), Budget.ONLINE) instanceof Finding.Known known
                ? known.rate().alpha()
                : 1;
        double decade = Math.log(10);
        double centre = Math.log(run.scalarRho());
        double best = centre;
        double least = 1;
        for (int power = -DECADES; power <= DECADES; power++) {
            double there = alpha.applyAsDouble(centre + power * decade);
            if (there < least) {
                least = there;
                best = centre + power * decade;
            }
        }
        return Math.exp(least < 1 ? GoldenSection.minimize(alpha, best - decade, best + decade, RESOLUTION) : centre);
    }
}
