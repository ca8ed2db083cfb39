package admm.internal.engine.node;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlacementTest {
    @Test
    void aRingIsCutIntoEqualArcs() {
        ClusterNetwork ring = new Topology.Ring().connect(LocalProblems.numbered(100));
        int[] nodes = Placement.spread(ring, 3);
        assertThat(IntStream.range(0, 100).filter(agent -> nodes[agent] != nodes[(agent + 1) % 100]))
                .hasSize(3);
        assertThat(IntStream.range(0, 3)
                        .mapToLong(node -> Arrays.stream(nodes)
                                .filter(each -> each == node)
                                .count()))
                .containsExactly(33L, 33L, 34L);
    }
}
