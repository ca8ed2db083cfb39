package admm.internal.coordinator.stopping;

import admm.internal.coordinator.leg.Leg;
import admm.internal.core.iteration.SolverOptions;
import admm.internal.core.linalg.Vectors;
import admm.internal.protocol.event.RoundRecord;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * For costs with no Hessians, and so no direct measure of the error.
 *
 * <p>A slow direction can hide behind a fast one at any size of step, so such a run goes on until its estimates have
 * stopped moving, whatever the tolerance. The rounds are cut into spans that grow with the run. Over a span the residuals
 * <em>fall</em>, and their rate hints at the error; or the estimates <em>drift</em>, which tells nothing of it; or they
 * <em>rest</em> in their noise, which bounds it.
 */
public final class AtRestRule implements StoppingRule {
    /** The observed rate can understate a slow mode that is only just showing. */
    private static final double TAIL_SAFETY = 3;

    /** A span has this many rounds, or an eighth of those since the last retune; a leg has somewhat more. At rest, the whole run counts. */
    private static final int LEAST_SPAN = 12;

    private static final int SPANS_PER_RUN = 8;
    private static final int LEGS_PER_RUN = 5;
    private static final int RECENT_ROUNDS = 4;

    /** Noise is taken to add up over at least this many rounds. */
    private static final int LEAST_SETTLING = 100;

    /** Steps that add up to more than this share of their lengths have a direction. */
    private static final double DRIFT = 0.25;

    /** A residual below this share of the estimates is rounding. */
    private static final double FLOOR = 1000 * Math.ulp(1.0);

    /** A point that moves by less than this share in every round is fixed, but for a few roundings. */
    private static final double UNMOVED = 16 * Math.ulp(1.0);

    /** As shares of the solution: the least move that the costs must cause, and the least length over which they vary. */
    private static final double LEAST_PULL = 1e6 * Math.ulp(1.0);

    private static final double LEAST_REGION = 1e-4;

    /** Consecutive rounds, with their largest residual and the summed length of their steps. */
    public record Span(double[] start, int rounds, double peak, double path) {
        public static Span from(double[] start) {
            return new Span(start, 0, 0, 0);
        }

        Span with(RoundRecord round) {
            return new Span(start, rounds + 1, Math.max(peak, residual(round)), path + round.step());
        }
    }

    /** The largest figures of the whole run, which show the problem's scale. */
    public record Extremes(double residual, double objective, double disagreement) {
        Extremes with(RoundRecord round) {
            return new Extremes(
                    Math.max(residual, AtRestRule.residual(round)),
                    Math.max(objective, Math.abs(round.objective())),
                    Math.max(disagreement, round.primalResidual()));
        }
    }

    /** {@code earlier} is the span before the current one, and has no rounds after a retune. */
    public record Memory(
            int tunedRound,
            Span span,
            Span earlier,
            Extremes largest,
            Accuracy accuracy,
            boolean atRest,
            double rho,
            Imbalance imbalance)
            implements State {}

    private final double tolerance;
    private final boolean rhoIsFixed;
    private final double[] origin;
    private final double startError;

    private int tunedRound;
    private Span span;
    private Span earlier;
    private Extremes largest = new Extremes(0, 0, 0);
    private Accuracy accuracy = Accuracy.UNKNOWN;
    private boolean atRest;
    private double rho = 1;
    private Imbalance imbalance = Imbalance.NONE;

    /** {@code startError} is the one that an earlier run found at the origin; infinite for none. */
    AtRestRule(SolverOptions options, double[] origin, double startError) {
        this.origin = origin;
        this.startError = startError;
        this.tolerance = options.tolerance();
        this.rhoIsFixed = options.rho().isPresent();
        this.span = Span.from(origin);
        this.earlier = span;
    }

    @Override
    public Assessment assess(Leg leg) {
        if (leg.isComplete()) {
            takeIn(leg);
        }
        // ρ has long been at the end of its range, and would still have to go much further.
        boolean hopeless = !rhoIsFixed && leg.round() >= 2 * tunedRound && imbalance.isBeyond(rho);
        boolean surelyRests = atRest && Double.isFinite(accuracy.strict());
        return new Assessment(accuracy, leg.solution(), imbalance, !surelyRests, hopeless);
    }

    private void takeIn(Leg leg) {
        rho = leg.penalties().settings().rho();
        for (RoundRecord round : leg.rounds()) {
            span = span.with(round);
            largest = largest.with(round);
        }
        imbalance = recentResidual(leg) > FLOOR * scale(leg)
                ? Imbalance.of(leg)
                : drowns(leg) ? Imbalance.DROWNED : Imbalance.NONE;
        int measure = atRest ? leg.round() : leg.round() - tunedRound;
        if (span.rounds() >= Math.max(LEAST_SPAN, measure / SPANS_PER_RUN)
                && leg.rounds().size() >= RECENT_ROUNDS) {
            judgeSpan(leg);
            earlier = span;
            span = Span.from(leg.solution());
        } else if (staysAtStart(leg)) {
            double error = startError + relative(largest.residual() * LEAST_SETTLING, leg);
            accuracy = error <= tolerance ? new Accuracy(error, error) : accuracy;
        }
    }

    /**
     * Whether the run began where an earlier one came to rest, and has not moved since. Any change of the problem that
     * this rule could see at all would have moved it.
     */
    private boolean staysAtStart(Leg leg) {
        double multipliers = Math.sqrt(leg.multipliers().stream()
                .flatMap(Arrays::stream)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum());
        double anchors = Vectors.norm(origin) * Math.sqrt(leg.estimates().size()) + multipliers / rho;
        return startError <= tolerance && tunedRound == 0 && largest.residual() <= UNMOVED * anchors && !drowns(leg);
    }

    /** Residuals are norms over all agents, and so bound each one's share. */
    private void judgeSpan(Leg leg) {
        accuracy = Accuracy.UNKNOWN;
        atRest = false;
        if (earlier.rounds() == 0 || drowns(leg)) {
            return;
        }
        if (span.peak() > 0 && span.peak() < earlier.peak() / 2) {
            double rate = StrictMath.pow(span.peak() / earlier.peak(), 1.0 / earlier.rounds());
            double error = relative(TAIL_SAFETY * span.peak() / (1 - rate), leg);
            boolean stopped = recentResidual(leg) <= Math.ulp(1.0) * scale(leg);
            error = stopped ? error : Math.max(error, 2 * tolerance);
            accuracy = new Accuracy(error, error);
        } else if (Vectors.distance(leg.solution(), span.start())
                        * Math.sqrt(leg.estimates().size())
                <= DRIFT * span.path()) {
            atRest = true;
            // What took this many rounds to settle can add up its noise over as many.
            double error = relative(span.peak() * Math.max(LEAST_SETTLING, leg.round()), leg);
            boolean sure = spansAreLong(leg) || span.peak() <= UNMOVED * scale(leg);
            accuracy = sure ? new Accuracy(error, error) : new Accuracy(Double.POSITIVE_INFINITY, error);
        } else if (imbalance.equals(Imbalance.NONE) && Imbalance.of(leg).isMostlyMovement() && spansAreLong(leg)) {
            imbalance = Imbalance.DROWNED;
        }
    }

    /** Over the short spans after a retune, a swing that is slowly dying out looks like noise, or like a drift. */
    private boolean spansAreLong(Leg leg) {
        return earlier.rounds() >= leg.round() / (2 * SPANS_PER_RUN);
    }

    /** A solution that cannot be told from zero has no relative error. */
    private double relative(double distance, Leg leg) {
        double size = Vectors.norm(leg.solution());
        return size <= Math.min(tolerance, distance) ? distance : distance / size;
    }

    /** What rounding is relative to: the estimates, unless they have vanished. */
    private double scale(Leg leg) {
        double size = Vectors.norm(leg.solution()) * Math.sqrt(leg.estimates().size());
        return size > tolerance * largest.residual() ? size : largest.residual();
    }

    /** Whether ρ is so large that the costs' pull on an estimate comes near its rounding. */
    private boolean drowns(Leg leg) {
        double size = Vectors.norm(leg.solution());
        double region = Math.min(size, Math.max(largest.disagreement(), LEAST_REGION * size));
        double pull = largest.objective() / (leg.estimates().size() * region);
        return largest.objective() > 0 && pull / rho < LEAST_PULL * size;
    }

    private static double recentResidual(Leg leg) {
        return leg.rounds().stream()
                .skip(Math.max(0, leg.rounds().size() - RECENT_ROUNDS))
                .mapToDouble(AtRestRule::residual)
                .max()
                .orElseThrow();
    }

    private static double residual(RoundRecord round) {
        return Math.max(round.step(), round.primalResidual());
    }

    @Override
    public OptionalLong roundsWanted(int round) {
        return OptionalLong.of(Math.max(LEAST_SPAN + RECENT_ROUNDS, (round - tunedRound) / LEGS_PER_RUN));
    }

    /** Earlier rounds say nothing of the new rate. */
    @Override
    public void afterRetune(Leg leg) {
        tunedRound = leg.round();
        atRest = false;
        accuracy = Accuracy.UNKNOWN;
        span = Span.from(leg.solution());
        earlier = span;
    }

    /** While the residuals fall, a slow direction may still hide any error behind them. */
    @Override
    public double statedError(Accuracy last) {
        return atRest || last.least() <= tolerance ? last.strict() : Double.POSITIVE_INFINITY;
    }

    @Override
    public Optional<String> diagnosis() {
        return imbalance.diagnosis(rho, rhoIsFixed);
    }

    @Override
    public State state() {
        return new Memory(tunedRound, span, earlier, largest, accuracy, atRest, rho, imbalance);
    }

    @Override
    public void restore(State state) {
        Memory memory = (Memory) state;
        tunedRound = memory.tunedRound();
        span = memory.span();
        earlier = memory.earlier();
        largest = memory.largest();
        accuracy = memory.accuracy();
        atRest = memory.atRest();
        rho = memory.rho();
        imbalance = memory.imbalance();
    }
}
