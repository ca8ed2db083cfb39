package admm.internal.engine.node;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActivityTest {

    private static final long TICK_MILLIS = 150;

    /** It takes 15 samples to count as busy, and 30,000 agents are sampled at every second tick. */
    @ParameterizedTest
    @CsvSource({"2, 15", "30000, 30"})
    void anAgentThatStaysInOneMessageIsFoundLaterAmongVeryMany(int agents, int ticks) {
        Activity activity = new Activity("node");
        List<Integer> busyAtTick = new ArrayList<>();
        Role<ToAgent> sampling = new Role<>() {
            @Override
            public void receive(ToAgent message, Outbox outbox) {
                for (int tick = 0; tick < ticks + 1; tick++) {
                    busyAtTick.add(activity.sample(TICK_MILLIS).size());
                }
            }

            @Override
            public String title() {
                return "Agent";
            }
        };
        for (int idle = 1; idle < agents; idle++) {
            activity.watch("idle", sampling);
        }

        activity.watch("busy", sampling).receive(new ToAgent.Trace(1), (recipient, message) -> {});

        assertThat(busyAtTick.subList(0, ticks - 1)).containsOnly(0);
        assertThat(busyAtTick.subList(ticks - 1, ticks + 1)).containsOnly(1);
    }
}
