package admm.internal.protocol.problem;

import static java.util.Objects.requireNonNull;

import admm.internal.core.BadInputException;
import admm.internal.core.Words;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Settings;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.iteration.Start;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.models.cost.Objective;
import admm.internal.models.inference.SiteStatistics;
import admm.internal.models.schema.FeatureMoments;
import admm.internal.models.schema.PenaltySpec;
import admm.internal.models.schema.Schema;
import admm.internal.models.study.CrossValidation;
import admm.internal.models.study.CrossValidation.Step;
import admm.internal.models.study.PenaltyGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fits that choose l1. The first holds every penalised coefficient at 0, and its gradient tells where the path
 * begins. Then each penalty is fitted to all sites, and to all but each one. A fit starts where the solutions of the
 * same sites at the penalties before it point.
 */
public final class PenaltyPath implements Trials {
    /** Neighbouring penalties differ far more than this in their held-out deviance. */
    private static final double TOLERANCE = 1e-6;

    /** A search for ρ takes longer than a warm fit's rounds, and its result changes slowly along the path. */
    private static final int STEPS_PER_SEARCH = 8;

    /**
     * A fit's place in a step is 0 for all sites, and one more than the agent that it leaves out otherwise.
     *
     * @param grid null before the first fit
     * @param trails by place
     * @param current the step whose fit of all sites is done, with the deviances held out so far; null between steps
     * @param settings of the last fit that had any
     * @param cutShort why the path has ended early; null if it has not
     */
    public record Memory(
            @Nullable PenaltyGrid grid,
            List<Step> steps,
            List<PathTrail> trails,
            @Nullable Step current,
            @Nullable Settings settings,
            long rounds,
            @Nullable String cutShort)
            implements State {}

    private final Schema schema;
    private final PenaltySpec spec;
    private final List<FeatureMoments> sites;
    private final ClusterNetwork network;
    private final SolverOptions options;
    private final List<Step> steps = new ArrayList<>();
    private final List<PathTrail> trails = new ArrayList<>();
    private @Nullable PenaltyGrid grid;
    private @Nullable Step current;
    private @Nullable Settings settings;
    private long rounds;
    private @Nullable String cutShort;

    /** The schema's penalty is not yet standardised. */
    PenaltyPath(
            Schema schema,
            PenaltySpec spec,
            List<FeatureMoments> sites,
            ClusterNetwork network,
            SolverOptions options) {
        if (sites.size() < 2) {
            throw new BadInputException("model.l1 = " + Words.of(spec.choice())
                    + " leaves out one site at a time, and so needs two or more.\nGive l1 as a number.");
        }
        this.schema = schema;
        this.spec = spec;
        this.sites = sites;
        this.network = network;
        this.options = options;
    }

    @Override
    public Optional<Trial> next() {
        if (cutShort != null || PenaltyGrid.endsAfter(steps)) {
            return Optional.empty();
        }
        double l1 = grid == null ? Double.POSITIVE_INFINITY : grid.l1(steps.size());
        int place = place();
        String leftOut = place == 0 ? null : network.name(place - 1);
        AgreedFit fit = fitAt(l1, place);
        SolverOptions own = grid == null ? options.with(new Start.Auto()) : warm(fit, trails.get(place), grid);
        String title = grid == null
                ? "In the fit of the unpenalised terms alone"
                : Words.format("In the fit at l1 = %.6g%s", l1, leftOut == null ? "" : " without agent " + leftOut);
        return Optional.of(new Trial(
                new AgreedTrial(fit, leftOut), own.withTolerance(Math.max(TOLERANCE, options.tolerance())), title));
    }

    private SolverOptions warm(AgreedFit fit, PathTrail trail, PenaltyGrid penalties) {
        Formulation formulation = fit.formulation();
        // A fit without one site does not begin on its path, so its first move says nothing of the next.
        double[] point = steps.size() < 2
                ? trail.last()
                : trail.ahead(penalties.ratio(), requireNonNull(formulation.nonsmooth()));
        SolverOptions warm =
                options.with(new Start.Warm(fit.names(), formulation.scaling().toUser(point)));
        return settings == null || (place() == 0 && steps.size() % STEPS_PER_SEARCH == 0)
                ? warm
                : warm.with(OptionalDouble.of(settings.rho()), OptionalDouble.of(settings.relaxation()))
                        .withPooledShare(settings.pooledShare());
    }

    private int place() {
        return current == null ? 0 : 1 + current.heldOut().length;
    }

    /** Fewer rows get less of both penalties, and their own deviations, as a fold of glmnet's does. */
    private AgreedFit fitAt(double l1, int place) {
        List<FeatureMoments> used = new ArrayList<>(sites);
        if (place > 0) {
            used.remove(place - 1);
        }
        double share = weightOf(used) / weightOf(sites);
        Objective objective = schema.objective()
                .withPenalties(share * l1, share * schema.objective().l2());
        return AgreedFit.of(spec.applied(schema.with(objective), used), network, options);
    }

    private static double weightOf(List<FeatureMoments> sites) {
        return sites.stream().mapToDouble(FeatureMoments::weight).sum();
    }

    @Override
    public Optional<String> converged(Summary summary, int taken, @Nullable Settings used) {
        PooledEvaluation trial = ((Summary.OfTrial) summary).atEnd();
        rounds += taken;
        if (grid == null) {
            grid = PenaltyGrid.from(unitTerm(), trial.point(), trial.gradient(), schema.rows());
            trails.addAll(Collections.nCopies(1 + sites.size(), PathTrail.from(trial.point())));
            return Optional.of(Words.format(
                    "up to %d values of l1, each fitted to all sites, and without each of the %d",
                    PenaltyGrid.STEPS, sites.size()));
        }
        int place = place();
        trails.set(place, trails.get(place).after(trial.point()));
        settings = used == null ? settings : used;
        Step step = current == null
                ? new Step(grid.l1(steps.size()), nonzero(trial.point()), SiteStatistics.deviance(trial), new double[0])
                : current.withHeldOut(SiteStatistics.deviances(trial)[place - 1]);
        current = place < sites.size() ? step : null;
        if (current != null) {
            return Optional.empty();
        }
        steps.add(step);
        return Optional.of(Words.format(
                "%3d  l1 %-11.6g %4d nonzero, held-out deviance %.6g",
                steps.size(), step.l1(), step.nonzero(), table().mean(step)));
    }

    private Nonsmooth unitTerm() {
        return requireNonNull(fitAt(1, 0).formulation().nonsmooth());
    }

    private int nonzero(double[] point) {
        double[] weights = unitTerm().l1();
        return (int) IntStream.range(0, point.length)
                .filter(k -> weights[k] > 0 && point[k] != 0)
                .count();
    }

    /** They are if the held-out deviance has clearly risen again. */
    @Override
    public boolean endWithout(String reason) {
        if (steps.isEmpty()) {
            return false;
        }
        CrossValidation found = table();
        Step best = steps.get(found.best());
        if (found.mean(steps.get(steps.size() - 1)) > found.mean(best) + found.stdError(best)) {
            cutShort = reason;
        }
        return cutShort != null;
    }

    @Override
    public AgreedProblem chosen() {
        return fitAt(table().chosen().l1(), 0);
    }

    @Override
    public CrossValidation table() {
        return new CrossValidation(
                List.copyOf(steps),
                sites.stream().mapToDouble(FeatureMoments::weight).toArray(),
                spec.choice(),
                rounds,
                cutShort);
    }

    @Override
    public State state() {
        return new Memory(grid, List.copyOf(steps), List.copyOf(trails), current, settings, rounds, cutShort);
    }

    @Override
    public void restore(State state) {
        Memory memory = (Memory) state;
        grid = memory.grid();
        steps.addAll(memory.steps());
        trails.addAll(memory.trails());
        current = memory.current();
        settings = memory.settings();
        rounds = memory.rounds();
        cutShort = memory.cutShort();
    }
}
