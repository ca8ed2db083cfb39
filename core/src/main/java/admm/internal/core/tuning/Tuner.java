package admm.internal.core.tuning;

import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.linalg.Parallel;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.rate.eigen.Budget;
import admm.internal.core.rate.search.Rates;
import admm.internal.core.rate.search.Tuning;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.rate.theorem.Linearization;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the agents' curvature into penalties, and resolves every {@code auto} of the solver's options. */
public final class Tuner {
    /** Larger pooled shares, which make the penalties alike. They suit agents that mostly relay what others know. */
    private static final double[] LARGER_SHARES = {1, 10, 100};

    /** Below this α a run takes fewer than 80 rounds, which no search for another pooled share repays. */
    private static final double SHARE_MATTERS = 0.8;

    /** A larger pooled share must cut the rounds by this factor, which is beyond the error of a quick search. */
    private static final double WORTHWHILE = 1.1;

    /** From this α on a run takes hundreds of rounds, and a quick search can miss the best settings by half as many again. */
    private static final double SLOW = 0.9;
    /** An agent with this share of the mean curvature in every direction hardly feels the pooled share. */
    private static final double ALIKE = 0.5;

    private final ClusterNetwork network;
    private final Formulation formulation;
    private final SolverOptions options;
    private final Budget budget;
    private final boolean predicts;

    public Tuner(ClusterNetwork network, Formulation formulation, SolverOptions options, Budget budget) {
        this(network, formulation, options, budget, true);
    }

    private Tuner(
            ClusterNetwork network, Formulation formulation, SolverOptions options, Budget budget, boolean predicts) {
        this.predicts = predicts;
        this.network = network;
        this.formulation = formulation;
        this.options = options;
        this.budget = budget;
    }

    /** For a short run whose α nobody reads: it works out a rate only in search of ρ and θ, and never searches twice. */
    public Tuner withoutPredictions() {
        return new Tuner(network, formulation, options, budget, false);
    }

    /** Whether other curvature could lead to other penalties. */
    public boolean adapts() {
        return options.rho().isEmpty()
                || (options.method() == Method.TUNED && formulation.detail().includes(Detail.DIAGONAL));
    }

    public Penalties tune(Curvature curvature, int[] pinned, @Nullable Settings previous) {
        return previous != null
                ? tuneAt(previous.pooledShare(), curvature, pinned, previous, budget)
                : withBestShare(tuneAt(firstShare(), curvature, pinned, null, budget), curvature, pinned, budget);
    }

    /** Raises the pooled share for as long as that pays. A given ρ keeps its meaning, and so its share. */
    private Penalties withBestShare(Penalties usual, Curvature curvature, int[] pinned, Budget effort) {
        if (options.method() == Method.PAPER
                || options.rho().isPresent()
                || options.pooledShare().isPresent()) {
            return usual;
        }
        Penalties best = usual;
        for (double share : LARGER_SHARES) {
            if (share <= usual.settings().pooledShare()) {
                continue;
            }
            LinearRate rate = best.rate();
            if (rate == null || rate.alpha() < SHARE_MATTERS || areAlike(curvature)) {
                break;
            }
            Penalties trial = tuneAt(share, curvature, pinned, null, effort);
            LinearRate trialRate = trial.rate();
            if (trialRate == null || trialRate.alpha() > StrictMath.pow(rate.alpha(), WORTHWHILE)) {
                break;
            }
            best = trial;
        }
        return best;
    }

    private static boolean areAlike(Curvature curvature) {
        Symmetric lessShare = curvature.meanGuide().scaled(-ALIKE);
        return curvature.guides().stream()
                .allMatch(guide -> guide.plus(lessShare).factor().isPresent());
    }

    private double firstShare() {
        return options.pooledShare().orElse(Settings.USUAL_POOLED_SHARE);
    }

    private Penalties tuneAt(
            double share, Curvature curvature, int[] pinned, @Nullable Settings previous, Budget effort) {
        List<Symmetric> shapes = shapes(curvature, share);
        if (formulation.detail() != Detail.HESSIAN) {
            double typical = options.method() == Method.PAPER ? meanDiagonal(curvature.meanGuide()) : 1;
            return new Penalties(settingsForNetwork(typical), shapes, null);
        }
        if (!predicts && previous != null) {
            return new Penalties(previous, shapes, null);
        }
        if (!predicts && options.rho().isPresent() && relaxation().isPresent()) {
            return new Penalties(
                    settings(options.rho().getAsDouble(), relaxation().getAsDouble(), share), shapes, null);
        }
        // Huber's Hessians can be all zero far from the solution. Then the guides tune, and nothing is predicted.
        boolean predictable =
                pinned.length > 0 || curvature.pooledHessian().factor().isPresent();
        Linearization model =
                new Linearization(network, predictable ? curvature.hessians() : curvature.guides(), shapes, pinned);
        Tuning tuning = previous == null
                ? Rates.tune(model, options.rho(), relaxation(), effort)
                : Rates.tune(
                        model,
                        options.rho(),
                        relaxation(),
                        effort,
                        new Tuning(previous.rho(), previous.relaxation(), null));
        return new Penalties(
                settings(tuning.rho(), tuning.relaxation(), share), shapes, predictable ? tuning.rate() : null);
    }

    /** Searches again, harder, for penalties that will last and are slow or have no rate. */
    public Penalties polish(Penalties quick, Curvature curvature, int[] pinned) {
        LinearRate rate = quick.rate();
        boolean improvable = options.rho().isEmpty() || relaxation().isEmpty();
        if (!predicts
                || formulation.detail() != Detail.HESSIAN
                || (rate != null && !(improvable && rate.alpha() > SLOW))) {
            return quick;
        }
        double share = quick.settings().pooledShare();
        List<Symmetric> shapes = improvable ? shapes(curvature, share) : quick.shapes();
        Linearization model = new Linearization(network, curvature.hessians(), shapes, pinned);
        if (rate != null && model.commonCurvature().isPresent()) {
            // That search was exact.
            return quick;
        }
        Tuning start = new Tuning(quick.settings().rho(), quick.settings().relaxation(), null);
        Tuning tuning = Rates.tune(model, options.rho(), relaxation(), Budget.THOROUGH, start);
        Settings found = settings(tuning.rho(), tuning.relaxation(), share);
        boolean inVain = tuning.rate() == null && (rate != null || found.equals(quick.settings()));
        return withBestShare(
                inVain ? quick : new Penalties(found, shapes, tuning.rate()), curvature, pinned, Budget.THOROUGH);
    }

    /** For costs that tell nothing of their curvature: G = ρI, with ρ given or left to residual balancing. */
    public Penalties scalar(double rho) {
        return new Penalties(
                settings(options.rho().orElse(rho), relaxation().orElse(1), firstShare()),
                identities(formulation.dimension()),
                null);
    }

    /** G_n = H_n + s H̄. Newton's rounds have nothing to search for, and no rate. */
    public Penalties forNewton(Curvature curvature) {
        return new Penalties(settings(1, 1, firstShare()), shapes(curvature, firstShare()), null);
    }

    /** The rate of the penalties in force at another curvature. */
    public Optional<LinearRate> predict(Penalties penalties, Curvature curvature, int[] pinned, Budget effort) {
        if (!predicts || formulation.detail() != Detail.HESSIAN) {
            return Optional.empty();
        }
        Settings settings = penalties.settings();
        Linearization model = new Linearization(network, curvature.hessians(), penalties.shapes(), pinned);
        return Rates.at(model, settings.rho(), settings.relaxation(), effort);
    }

    /** The Hessians' diagonals give no rate, so ρ is the network's best for equal, scalar curvatures. */
    private Settings settingsForNetwork(double curvature) {
        List<Symmetric> shapes = options.method() == Method.PAPER
                ? identities(1)
                : IntStream.range(0, network.agents())
                        .<Symmetric>mapToObj(agent -> new Symmetric.Scalar(1, 1.0 / network.degree(agent)))
                        .toList();
        List<Symmetric> hessians = Collections.nCopies(network.agents(), new Symmetric.Scalar(1, curvature));
        OptionalDouble relaxation = OptionalDouble.of(relaxation().orElse(Rates.USUAL_RELAXATION));
        Tuning tuning =
                Rates.tune(new Linearization(network, hessians, shapes, new int[0]), options.rho(), relaxation, budget);
        return settings(tuning.rho(), tuning.relaxation(), firstShare());
    }

    private List<Symmetric> shapes(Curvature curvature, double share) {
        if (options.method() == Method.PAPER) {
            return identities(formulation.dimension());
        }
        Symmetric pooledPart = curvature.meanGuide().scaled(share);
        return Parallel.map(
                network.agents(),
                pooledPart,
                agent ->
                        inMetric(curvature.guides().get(agent).plus(pooledPart)).scaled(1.0 / network.degree(agent)));
    }

    private Symmetric inMetric(Symmetric matrix) {
        return switch (formulation.metric()) {
            case SCALAR -> new Symmetric.Scalar(matrix.dimension(), meanDiagonal(matrix));
            case DIAGONAL -> new Symmetric.Diagonal(matrix.diagonal());
            // Always dense, as the members of a cluster add their penalties entry by entry.
            case FULL -> matrix.dense();
        };
    }

    private List<Symmetric> identities(int dimension) {
        return Collections.nCopies(network.agents(), new Symmetric.Scalar(dimension, 1));
    }

    private OptionalDouble relaxation() {
        return options.method() == Method.PAPER ? OptionalDouble.of(1) : options.relaxation();
    }

    private Settings settings(double rho, double relaxation, double share) {
        return new Settings(options.method(), formulation.metric(), rho, relaxation, share);
    }

    private static double meanDiagonal(Symmetric matrix) {
        return Arrays.stream(matrix.diagonal()).average().orElseThrow();
    }
}
