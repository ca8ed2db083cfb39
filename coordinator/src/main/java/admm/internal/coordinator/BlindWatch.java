package admm.internal.coordinator;

import admm.internal.core.linalg.Vectors;
import admm.internal.protocol.store.StateReader;
import admm.internal.protocol.store.StateWriter;
import java.util.List;
import java.util.Optional;

/**
 * Judges a run whose costs have no Hessians, and so no direct measure of the error.
 *
 * <p>A slow direction can hide behind a fast one at any size of step, so such a run goes on until its estimates have
 * stopped moving, whatever the tolerance. The rounds are cut into spans that grow with the run. Over a span the residuals
 * <em>fall</em>, and their rate hints at the error; or the estimates <em>drift</em>, which tells nothing of it; or they
 * <em>rest</em> in their noise, which bounds it.
 */
final class BlindWatch {
    private static final double TAIL_SAFETY = 3;
    private static final int LEAST_SPAN = 12;
    private static final int RECENT_ROUNDS = 4;

    /** Steps that add up to more than this share of their lengths have a direction. */
    private static final double DRIFT = 0.25;

    /** A residual below this share of the estimates is rounding. */
    private static final double FLOOR = 1000 * Math.ulp(1.0);

    /** As shares of the solution: the least move that the costs must cause, and the least length over which they vary. */
    private static final double LEAST_PULL = 1e6 * Math.ulp(1.0);

    private static final double LEAST_REGION = 1e-4;

    private final double tolerance;
    private final int agents;
    private final boolean rhoIsFixed;

    private int tunedRound;
    private double[] spanStart;
    private int spanRounds;
    private double spanPeak;
    private double spanPath;
    private int earlierRounds;
    private double earlierPeak;

    private double largestResidual;
    private double largestObjective;
    private double largestDisagreement;
    private Accuracy accuracy = Accuracy.UNKNOWN;
    private boolean atRest;
    private double rho = 1;
    private Imbalance imbalance = Imbalance.NONE;

    BlindWatch(Plan plan) {
        this.tolerance = plan.options().tolerance();
        this.agents = plan.network().agents();
        this.rhoIsFixed = plan.options().rho().isPresent();
        this.spanStart = plan.origin();
    }

    /** Somewhat more rounds than a span needs. */
    int roundsWanted(int round) {
        return Math.max(LEAST_SPAN + RECENT_ROUNDS, (round - tunedRound) / 5);
    }

    Accuracy accuracy() {
        return accuracy;
    }

    boolean isAtRest() {
        return atRest;
    }

    Imbalance imbalance() {
        return imbalance;
    }

    /** Whether ρ has long been at the end of its range, and would still have to go much further. */
    boolean isHopeless(int round) {
        return !rhoIsFixed && round >= 2 * tunedRound && imbalance.isBeyond(rho);
    }

    Optional<String> diagnosis() {
        return imbalance.diagnosis(rho, rhoIsFixed);
    }

    /** After a change of ρ, earlier rounds say nothing of the rate. */
    void restart(int round, double[] solution) {
        tunedRound = round;
        atRest = false;
        accuracy = Accuracy.UNKNOWN;
        beginSpan(solution);
        earlierRounds = 0;
    }

    /** Takes in a leg and the mean of the estimates at its end. A leg that max-rounds cut short comes again, whole. */
    void observe(List<RoundRecord> leg, boolean whole, double[] solution, double legRho) {
        if (!whole) {
            return;
        }
        rho = legRho;
        for (RoundRecord round : leg) {
            spanPeak = Math.max(spanPeak, residual(round));
            spanPath += round.step();
            largestDisagreement = Math.max(largestDisagreement, round.primalResidual());
            largestObjective = Math.max(largestObjective, Math.abs(round.objective()));
        }
        largestResidual = Math.max(largestResidual, spanPeak);
        imbalance = recentResidual(leg) > FLOOR * scale(solution)
                ? Imbalance.of(leg, rho)
                : drowns(solution) ? Imbalance.DROWNED : Imbalance.NONE;
        spanRounds += leg.size();
        int round = leg.get(leg.size() - 1).round();
        if (spanRounds >= Math.max(LEAST_SPAN, (round - tunedRound) / 8) && leg.size() >= RECENT_ROUNDS) {
            judge(leg, solution, round);
            beginSpan(solution);
        }
    }

    /** Residuals are norms over all agents, and so bound each one's share. */
    private void judge(List<RoundRecord> leg, double[] solution, int round) {
        accuracy = Accuracy.UNKNOWN;
        atRest = false;
        if (earlierRounds == 0 || drowns(solution)) {
            return;
        }
        if (spanPeak > 0 && spanPeak < earlierPeak / 2) {
            double rate = StrictMath.pow(spanPeak / earlierPeak, 1.0 / earlierRounds);
            double error = relative(TAIL_SAFETY * spanPeak / (1 - rate), solution);
            boolean stopped = recentResidual(leg) <= Math.ulp(1.0) * scale(solution);
            error = stopped ? error : Math.max(error, 2 * tolerance);
            accuracy = new Accuracy(error, error);
        } else if (Vectors.distance(solution, spanStart) * Math.sqrt(agents) <= DRIFT * spanPath) {
            atRest = true;
            // What took this many rounds to settle can add up its noise over as many.
            double error = relative(spanPeak * Math.max(100, round - tunedRound), solution);
            accuracy = new Accuracy(error, error);
        } else if (imbalance.equals(Imbalance.NONE)) {
            imbalance = Imbalance.DROWNED;
        }
    }

    /** A solution that cannot be told from zero has no relative error. */
    private double relative(double distance, double[] solution) {
        double size = Vectors.norm(solution);
        return size <= Math.min(tolerance, distance) ? distance : distance / size;
    }

    /** What rounding is relative to: the estimates, unless they have vanished. */
    private double scale(double[] solution) {
        double size = Vectors.norm(solution) * Math.sqrt(agents);
        return size > tolerance * largestResidual ? size : largestResidual;
    }

    /** Whether ρ is so large that the costs' pull on an estimate comes near its rounding. */
    private boolean drowns(double[] solution) {
        double size = Vectors.norm(solution);
        double region = Math.min(size, Math.max(largestDisagreement, LEAST_REGION * size));
        double pull = largestObjective / (agents * region);
        return largestObjective > 0 && pull / rho < LEAST_PULL * size;
    }

    private void beginSpan(double[] solution) {
        earlierRounds = spanRounds;
        earlierPeak = spanPeak;
        spanStart = solution;
        spanRounds = 0;
        spanPeak = 0;
        spanPath = 0;
    }

    private static double recentResidual(List<RoundRecord> leg) {
        return leg.stream()
                .skip(Math.max(0, leg.size() - RECENT_ROUNDS))
                .mapToDouble(BlindWatch::residual)
                .max()
                .orElseThrow();
    }

    private static double residual(RoundRecord round) {
        return Math.max(round.step(), round.primalResidual());
    }

    void write(StateWriter out) {
        out.integer(tunedRound)
                .vector(spanStart)
                .integer(spanRounds)
                .number(spanPeak)
                .number(spanPath)
                .integer(earlierRounds)
                .number(earlierPeak)
                .number(largestResidual)
                .number(largestObjective)
                .number(largestDisagreement)
                .number(accuracy.strict())
                .number(accuracy.promised())
                .flag(atRest)
                .number(rho)
                .number(imbalance.disagreement())
                .number(imbalance.movement());
    }

    void read(StateReader in) {
        tunedRound = in.integer();
        spanStart = in.vector();
        spanRounds = in.integer();
        spanPeak = in.number();
        spanPath = in.number();
        earlierRounds = in.integer();
        earlierPeak = in.number();
        largestResidual = in.number();
        largestObjective = in.number();
        largestDisagreement = in.number();
        accuracy = new Accuracy(in.number(), in.number());
        atRest = in.flag();
        rho = in.number();
        imbalance = new Imbalance(in.number(), in.number());
    }
}
