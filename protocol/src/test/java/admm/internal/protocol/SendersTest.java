package admm.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.network.ClusterNetwork;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SendersTest {
    private static final int HUB = 0;
    private static final int NORTH = 1;
    private static final int SOUTH = 2;
    private static final double[] VALUES = {1};

    /** The hub heads a, b and c. North's own two agents are also a cluster. */
    private final Layout layout = new Layout(
            ClusterNetwork.of(List.of("a", "b", "c"), new int[][] {{0, 1, 2}, {0, 1}}),
            Averaging.HEAD,
            List.of("hub", "north", "south"),
            HUB,
            new int[] {NORTH, NORTH, SOUTH},
            new int[] {HUB, HUB});

    @Test
    void aNodeSpeaksOnlyForItsOwnRoles() {
        assertThat(senders(new Contribution(2, 1, VALUES, null, null), false)).containsExactly(SOUTH);
        assertThat(senders(new ToAgent.Average(0, 1, VALUES), false)).containsExactly(HUB);
        assertThat(senders(new ToAgent.Partial(1, 1, 1, VALUES), false)).containsExactly(NORTH);
        assertThat(senders(new ToAgent.Partial(0, 1, 1, VALUES), false)).isEmpty();
        assertThat(senders(new ToCoordinator.Ready(1), false)).containsExactly(NORTH);
        assertThat(senders(new ToCoordinator.Saved(SOUTH, null), false)).containsExactly(SOUTH);
        assertThat(senders(new ToAgent.RequestProfile(null), false)).containsExactly(HUB);
    }

    @Test
    void theCoordinatorAnswersForTheHeadOfTheOnlyCluster() {
        ClusterNetwork one = ClusterNetwork.of(List.of("a", "b", "c"), new int[][] {{0, 1, 2}});
        Senders senders = new Senders(
                new Layout(one, Averaging.HEAD, layout.nodes(), HUB, layout.agentNodes(), new int[] {NORTH}), false);
        Envelope average = new Envelope(0, new ToAgent.Average(0, 1, VALUES));

        assertThat(IntStream.of(HUB, NORTH, SOUTH).filter(node -> senders.allow(node, average)))
                .containsExactly(HUB, NORTH);
    }

    @Test
    void anyAgentMayBeInAClusterThatTheLayoutLacks() {
        assertThat(senders(new ToAgent.Partial(7, 1, 1, VALUES), true)).containsExactly(NORTH, SOUTH);
    }

    private int[] senders(Message message, boolean agentsFormClusters) {
        Senders senders = new Senders(layout, agentsFormClusters);
        return IntStream.of(HUB, NORTH, SOUTH)
                .filter(node -> senders.allow(node, new Envelope(0, message)))
                .toArray();
    }
}
