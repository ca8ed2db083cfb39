package admm.internal.coordinator;

import admm.internal.coordinator.plan.RunPlan;
import admm.internal.coordinator.tuning.PenaltyPolicy;
import admm.internal.protocol.event.Prediction;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunEvent.Warning;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the log of the policy's settings and their predicted rate, and remembers what it last told. */
final class Announcer {
    private final RunPlan plan;
    private final PenaltyPolicy policy;
    private final Consumer<RunEvent> events;
    private @Nullable Tuned last;

    Announcer(RunPlan plan, PenaltyPolicy policy, Consumer<RunEvent> events) {
        this.plan = plan;
        this.policy = policy;
        this.events = events;
    }

    @Nullable
    Prediction prediction() {
        return plan.prediction(policy.penalties(), policy.hasActiveSet());
    }

    /** {@code isNews} says that the agents are about to get new penalties. */
    void announce(int round, boolean isNews) {
        last = new Tuned(round, policy.penalties().settings(), prediction(), isNews && round > 0 && policy.isSteady());
        events.accept(last);
    }

    boolean hasNewPrediction() {
        return last == null || !Objects.equals(last.prediction(), prediction());
    }

    boolean hasNewSettings() {
        return last == null || !last.settings().equals(policy.penalties().settings());
    }

    void warn(String text) {
        events.accept(new Warning(text));
    }
}
