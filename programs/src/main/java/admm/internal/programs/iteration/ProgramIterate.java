package admm.internal.programs.iteration;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Iterate;
import admm.internal.core.linalg.Cholesky;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.linalg.Vectors;
import admm.internal.programs.model.ProgramSolution;
import admm.internal.programs.model.QuadraticProgram;
import admm.internal.programs.model.Ranges;
import admm.internal.programs.prox.Barrier;
import admm.internal.programs.prox.Feasibility;
import admm.internal.programs.prox.InteriorPoint;
import admm.internal.programs.prox.PrimalDual;
import admm.internal.programs.prox.WorkingProgram;
import admm.internal.programs.sharing.Block;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An agent's side of the iteration on programs. Its shared variables fall into blocks, one for each of its clusters, and a
 * block has an average z, a multiplier λ and a penalty G. A round is one {@link #prox}, and then for each block a {@link
 * #contribution} and an {@link #absorb}:
 *
 * <pre>
 *   x = argmin f(w) + λ'w + ½ ‖w − z‖²_G,   g = −λ − G (x − z),   G moves towards the curvature
 *   the cluster's step is  Δ = (Σ G)⁻¹ Σ (G (x − z) − g)
 *   λ += t (G (x − z − Δ) − g − λ),   z += t Δ
 * </pre>
 *
 * While G stands still, this is the paper's iteration with the relaxation θ = 2t.
 */
public final class ProgramIterate implements Iterate {
    /** In these many moves a penalty crosses half of its widest range. */
    private static final int SETTLING_MOVES = 8;

    /** Between two rounds, with the vectors and penalties by block. */
    public record State(
            PrimalDual point,
            double[][] averages,
            double[][] multipliers,
            List<Symmetric> penalties,
            boolean hasMovedPenalty) {}

    private final QuadraticProgram source;
    private final WorkingProgram program;
    private final List<Block> blocks;

    /** The places of the shared variables among the program's: by block, and all in a row. */
    private final int[][] variables;

    private final int[] shared;
    private final InteriorPoint solver;
    private final double[][] averages;
    private final double[][] multipliers;
    private final double[][] gradients;
    private final Symmetric[] penalties;
    private final double[] dualSquared;

    private @Nullable RoundSettings settings;
    private int round;
    private double residual;
    private double stepSquared;
    private boolean isInexact;
    private boolean hasMovedPenalty;
    private boolean isKnownFeasible;

    public ProgramIterate(QuadraticProgram source, List<Block> blocks) {
        List<String> names = source.variables().names();
        Map<String, Integer> placeOf = new HashMap<>();
        IntStream.range(0, names.size()).forEach(j -> placeOf.put(names.get(j), j));
        this.source = source;
        this.blocks = blocks;
        this.variables = blocks.stream()
                .map(block -> block.names().stream()
                        .mapToInt(name -> requireNonNull(placeOf.get(name)))
                        .toArray())
                .toArray(int[][]::new);
        this.shared = Arrays.stream(variables).flatMapToInt(Arrays::stream).toArray();
        this.program = WorkingProgram.of(
                source,
                shared,
                blocks.stream()
                        .flatMapToDouble(block -> Arrays.stream(block.scales()))
                        .toArray());
        this.solver = new InteriorPoint(program, variables);
        this.averages = blocks.stream().map(block -> block.average().clone()).toArray(double[][]::new);
        this.multipliers =
                blocks.stream().map(block -> block.multipliers().clone()).toArray(double[][]::new);
        this.gradients = new double[blocks.size()][];
        this.penalties = new Symmetric[blocks.size()];
        this.dualSquared = new double[blocks.size()];
    }

    /** The settings from the next round on, which has the given number. */
    public void follow(RoundSettings next, int nextRound) {
        settings = next;
        round = nextRound - 1;
        hasMovedPenalty &= nextRound != next.firstRound();
        for (int block = 0; block < penalties.length; block++) {
            double[] scales = blocks.get(block).scales();
            if (next.penalty() == RoundSettings.Penalty.SCALAR) {
                penalties[block] = new Symmetric.Diagonal(Arrays.stream(scales)
                        .map(scale -> next.rho() / scale / scale)
                        .toArray());
            } else if (nextRound == 1) {
                penalties[block] = new Symmetric.Scalar(scales.length, next.rho()).dense();
            }
        }
    }

    @Override
    public double prox() {
        RoundSettings now = requireNonNull(settings);
        RoundSettings.Penalty penalty = ++round == now.firstRound() ? now.penalty() : RoundSettings.Penalty.KEEP;
        double[] earlier = estimate();
        for (int move = 0; penalty == RoundSettings.Penalty.SETTLE && move < SETTLING_MOVES; move++) {
            solve(now.barrier());
            movePenalties(now);
        }
        solve(now.barrier());
        double[] step = Vectors.minus(estimate(), earlier);
        stepSquared = Vectors.dot(step, step);
        residual = 0;
        for (int block = 0; block < penalties.length; block++) {
            double[] gap = gap(block);
            double[] pull = penalties[block].times(gap);
            residual += Vectors.dot(gap, pull);
            Vectors.addScaled(pull, 1, multipliers[block]);
            gradients[block] = Vectors.scaled(-1, pull);
        }
        if (penalty == RoundSettings.Penalty.FOLLOW) {
            movePenalties(now);
        }
        return source.sense() * program.objective(solver.point().u());
    }

    /** A step that falls short may have no feasible point, which only then is worth a check. */
    private void solve(Barrier barrier) {
        solver.setPenalty(List.of(penalties));
        isInexact = !solver.solve(averages, multipliers, barrier);
        if (isInexact && !isKnownFeasible) {
            Feasibility.require(source);
            isKnownFeasible = true;
        }
    }

    private void movePenalties(RoundSettings now) {
        for (int block = 0; block < penalties.length; block++) {
            int[] own = variables[block];
            Optional<Symmetric> next = CurvaturePenalty.next(
                    penalties[block],
                    force -> solver.response(own, force),
                    now.rho() / now.range(),
                    now.rho() * now.range());
            hasMovedPenalty |= next.isPresent();
            penalties[block] = next.orElse(penalties[block]);
        }
    }

    /** G (x − z) − g. */
    @Override
    public double[] contribution(int block, boolean withPenalty) {
        double[] term = Vectors.minus(penalties[block].times(gap(block)), gradients[block]);
        return withPenalty
                ? DoubleStream.concat(Arrays.stream(term), Arrays.stream(penalties[block].packed()))
                        .toArray()
                : term;
    }

    /** Zero, so that the cluster answers with Δ itself. */
    @Override
    public double[] average(int block) {
        return new double[averages[block].length];
    }

    @Override
    public int[] places(int block) {
        return blocks.get(block).places();
    }

    @Override
    public void absorb(int block, double[] change) {
        double step = requireNonNull(settings).step();
        double[] target = Vectors.minus(penalties[block].times(Vectors.minus(gap(block), change)), gradients[block]);
        Vectors.addScaled(multipliers[block], step, Vectors.minus(target, multipliers[block]));
        Vectors.addScaled(averages[block], step, change);
        double[] force = penalties[block].times(Vectors.scaled(step, change));
        dualSquared[block] = Vectors.dot(force, force);
    }

    private double[] gap(int block) {
        return Vectors.minus(Vectors.select(solver.point().u(), variables[block]), averages[block]);
    }

    /** x, block after block, as are {@link #gradient} and {@link #multipliers}. */
    @Override
    public double[] estimate() {
        return Vectors.select(solver.point().u(), shared);
    }

    public double[] gradient() {
        return inARow(gradients);
    }

    public double[] multipliers() {
        return inARow(multipliers);
    }

    private static double[] inARow(double[][] byBlock) {
        return Arrays.stream(byBlock).flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public double stepSquared() {
        return stepSquared;
    }

    @Override
    public double primalSquared() {
        double[] gap = Vectors.minus(estimate(), inARow(averages));
        return Vectors.dot(gap, gap);
    }

    @Override
    public double dualSquared() {
        return Vectors.sum(dualSquared, 0, dualSquared.length);
    }

    public Figures figures() {
        double[] gradient = new double[program.size()];
        Vectors.addAt(gradient, shared, gradient());
        return Figures.of(program, solver.point(), gradient, residual, isInexact, hasMovedPenalty);
    }

    /** It changes nothing that a later round depends on. The point was found under the given barrier. */
    public Response response(Barrier barrier) {
        solver.setPenalty(List.of(penalties));
        boolean isClear = solver.factorActiveSet(barrier);
        double[] entries = new double[shared.length * shared.length];
        int first = 0;
        for (Symmetric penalty : penalties) {
            int size = penalty.dimension();
            double[] own = penalty.dense().entries();
            for (int i = 0; i < size; i++) {
                System.arraycopy(own, i * size, entries, (first + i) * shared.length + first, size);
            }
            first += size;
        }
        Symmetric penalty = new Symmetric.Dense(shared.length, entries);
        return new Response(
                penalty,
                CurvaturePenalty.share(
                        Cholesky.of(penalty).orElseThrow(), force -> solver.response(shared, force), shared.length),
                !isClear);
    }

    /** Variables are put within their bounds, which the barrier's shift lets them pass by a hair. */
    public ProgramSolution solution() {
        Ranges ranges = source.variables();
        Map<String, Double> values = new LinkedHashMap<>();
        for (int j = 0; j < ranges.size(); j++) {
            double value = solver.point().u()[j] / program.scales()[j];
            values.put(ranges.names().get(j), Math.max(ranges.lower()[j], Math.min(ranges.upper()[j], value)));
        }
        double[] ofRanges = solver.point().multipliers(program);
        Map<String, Double> prices = new LinkedHashMap<>();
        for (int row = 0; row < source.rows().size(); row++) {
            prices.put(
                    source.rows().names().get(row),
                    source.sense() * ofRanges[program.size() + row] * program.rowScales()[row] + 0.0);
        }
        return new ProgramSolution(values, prices);
    }

    public State state() {
        return new State(solver.point(), copy(averages), copy(multipliers), List.of(penalties), hasMovedPenalty);
    }

    public void restore(State state) {
        solver.startFrom(state.point());
        Arrays.setAll(averages, block -> state.averages()[block].clone());
        Arrays.setAll(multipliers, block -> state.multipliers()[block].clone());
        Arrays.setAll(penalties, state.penalties()::get);
        hasMovedPenalty = state.hasMovedPenalty();
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }
}
