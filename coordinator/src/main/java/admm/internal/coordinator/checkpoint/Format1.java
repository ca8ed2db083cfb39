package admm.internal.coordinator.checkpoint;

import static java.util.Objects.requireNonNull;

import admm.internal.coordinator.leg.LegPlan;
import admm.internal.coordinator.leg.RoundHistory;
import admm.internal.coordinator.leg.StepHistory;
import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.stopping.Accuracy;
import admm.internal.coordinator.stopping.AtRestRule;
import admm.internal.coordinator.stopping.Imbalance;
import admm.internal.coordinator.stopping.StallWatch;
import admm.internal.coordinator.stopping.StoppingRule;
import admm.internal.coordinator.tuning.CurvatureTracking;
import admm.internal.coordinator.tuning.FixedPenalties;
import admm.internal.coordinator.tuning.LookSchedule;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.coordinator.tuning.ResidualBalancing;
import admm.internal.coordinator.tuning.Restart;
import admm.internal.coordinator.tuning.Retuning;
import admm.internal.coordinator.tuning.Safeguard;
import admm.internal.coordinator.tuning.TunedPenalties;
import admm.internal.coordinator.tuning.Window;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Settings;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.rate.theorem.LinearRate;
import admm.internal.core.tuning.Curvature;
import admm.internal.core.tuning.Penalties;
import admm.internal.protocol.Effort;
import admm.internal.protocol.checkpoint.FieldReader;
import admm.internal.protocol.event.RoundRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the coordinator's entry in a checkpoint of format 1, which held the fields of every policy and rule, in this order. */
final class Format1 {
    private Format1() {}

    /** The fields that the policies shared. */
    private record Shared(
            Penalties penalties,
            @Nullable Curvature curvature,
            @Nullable Symmetric firstHessian,
            @Nullable Symmetric reference,
            int[] pinned,
            int retunes,
            int nextLook,
            int nextPolish,
            double[] lookPoint,
            double calmRadius) {}

    static Commit read(FieldReader in, RunPlan plan) {
        List<String> digests = in.list(FieldReader::text);
        int exchanges = in.integer();
        Shared shared = new Shared(
                penalties(in, plan.formulation()),
                in.optional(Format1::curvature),
                in.optional(FieldReader::matrix),
                in.optional(FieldReader::matrix),
                in.integers(),
                in.integer(),
                in.integer(),
                in.integer(),
                in.vector(),
                in.number());
        RoundHistory.State history = history(in);
        StallWatch stall = new StallWatch(in.number(), in.number(), in.integer());
        AtRestRule.Memory atRest = atRest(in);
        Safeguard safeguard = new Safeguard(in.vector(), in.number(), in.number(), in.number(), in.flag());
        boolean retuned = in.flag();
        Restart restart = in.optional(from -> new Restart(from.vector(), from.list(FieldReader::vectors)));
        Accuracy accuracy = new Accuracy(in.number(), in.number());
        double[] solution = in.vector();
        LegPlan leg = new LegPlan(in.integer(), in.flag(), solution);

        PenaltyPolicy.State policy = policy(shared, safeguard);
        boolean hadHessians = !(policy instanceof ResidualBalancing.Memory);
        if (hadHessians != plan.formulation().detail().includes(Detail.DIAGONAL)) {
            throw CheckpointCommits.readDifferently(
                    history.round(), ": its Hessians are now too large for this network");
        }
        StoppingRule.State rule = hadHessians ? new StoppingRule.Stateless() : atRest;
        return new Commit(
                digests,
                null,
                new ControllerState(
                        exchanges,
                        history,
                        leg,
                        retuned ? new Retuning(restart) : null,
                        accuracy,
                        stall,
                        policy,
                        rule,
                        null));
    }

    private static PenaltyPolicy.State policy(Shared shared, Safeguard safeguard) {
        LookSchedule looks = new LookSchedule(shared.nextLook(), shared.lookPoint(), shared.calmRadius());
        Curvature curvature = shared.curvature();
        if (curvature != null) {
            TunedPenalties tuned = new TunedPenalties(
                    shared.penalties(), requireNonNull(shared.reference()), shared.pinned(), shared.nextPolish());
            return new CurvatureTracking.Memory(
                    tuned, curvature, requireNonNull(shared.firstHessian()), shared.retunes(), looks, safeguard);
        }
        return shared.nextLook() == Integer.MAX_VALUE
                ? new FixedPenalties.Memory(shared.penalties())
                : new ResidualBalancing.Memory(
                        shared.penalties().settings().rho(), shared.retunes(), 0, shared.nextLook(), Window.NONE);
    }

    private static Penalties penalties(FieldReader in, Formulation formulation) {
        return new Penalties(
                new Settings(
                        formulation.method(),
                        formulation.metric(),
                        in.number(),
                        in.number(),
                        Settings.USUAL_POOLED_SHARE),
                in.list(FieldReader::matrix),
                in.optional(from -> new LinearRate(from.number(), from.flag())));
    }

    /** Guides that were the Hessians themselves were left out. */
    private static Curvature curvature(FieldReader in) {
        List<Symmetric> hessians = in.list(FieldReader::matrix);
        List<Symmetric> guides = in.list(FieldReader::matrix);
        return new Curvature(hessians, guides.isEmpty() ? hessians : guides);
    }

    private static RoundHistory.State history(FieldReader in) {
        return new RoundHistory.State(
                new StepHistory.State(in.vector(), in.vector(), in.number(), in.flag()),
                in.list(FieldReader::vector),
                List.of(),
                in.list(from -> new Effort(from.count(), from.count(), from.count(), from.count())),
                in.integer(),
                in.number(),
                in.number(),
                in.list(Format1::round),
                null);
    }

    private static RoundRecord round(FieldReader in) {
        return new RoundRecord(
                in.integer(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number());
    }

    private static AtRestRule.Memory atRest(FieldReader in) {
        int tunedRound = in.integer();
        AtRestRule.Span span = new AtRestRule.Span(in.vector(), in.integer(), in.number(), in.number());
        return new AtRestRule.Memory(
                tunedRound,
                span,
                new AtRestRule.Span(span.start(), in.integer(), in.number(), 0),
                new AtRestRule.Extremes(in.number(), in.number(), in.number()),
                new Accuracy(in.number(), in.number()),
                in.flag(),
                in.number(),
                new Imbalance(in.number(), in.number()));
    }
}
