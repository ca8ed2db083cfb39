package admm.internal.hub.site;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.iteration.AgentIterate;
import admm.internal.core.iteration.Detail;
import admm.internal.core.linalg.Symmetric;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AuditedAgentTest implements AuditedAgent.Terms {
    private final List<Map<String, Integer>> lines = new ArrayList<>();

    /** Answers a grant with the term of its last round. */
    private static final class OneRoundAgent implements Role<ToAgent> {
        @Override
        public void receive(ToAgent message, Outbox outbox) {
            if (message instanceof ToAgent.Grant grant) {
                outbox.send(0, new Contribution(0, grant.lastRound(), new double[1], null, null));
            }
        }

        @Override
        public String title() {
            return "Agent north";
        }
    }

    @Test
    void theFirstLegAfterACheckpointHasThePenalty() {
        AuditedAgent agent = new AuditedAgent(new OneRoundAgent(), this);
        double[] zero = new double[1];
        double[][] zeros = {zero};
        AgentIterate.State state = new AgentIterate.State(zero, zeros, zeros, new Symmetric.Scalar(1, 1), 1, zero);

        for (ToAgent message : List.of(
                new ToAgent.Restore(new AgentState.OfCost(4, state)),
                new ToAgent.Grant(5, Detail.VALUE, null),
                new ToAgent.Grant(6, Detail.VALUE, null))) {
            agent.receive(message, (recipient, answer) -> {});
        }

        assertThat(lines)
                .containsExactly(
                        Map.of("round", 1, "leg-report", 1, "penalty", 1), Map.of("round", 1, "leg-report", 1));
    }

    @Override
    public void requireUnknowns(int unknowns) {}

    @Override
    public void record(Map<String, Integer> kinds, int answers) {
        lines.add(kinds);
    }

    @Override
    public RuntimeException explain(Throwable fault) {
        return new IllegalStateException(fault);
    }
}
