package admm.internal.engine.node;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import admm.internal.core.BadInputException;
import org.junit.jupiter.api.Test;

class HeapNeedTest {
    private static final long HALF_A_GIGABYTE = 512 << 20;

    @Test
    void manyAgentsOrManyLinksAreRefusedWithTheHeapThatTheyNeed() {
        assertThatThrownBy(() -> new HeapNeed(300_000, 300_000).requireWithin(HALF_A_GIGABYTE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("300000 agents", "Java has 512 MB", "-Xmx2560m");
        assertThatThrownBy(() -> new HeapNeed(2_000, 2_000 * 1_999).requireWithin(HALF_A_GIGABYTE))
                .hasMessageContaining("-Xmx3840m");
    }

    @Test
    void theGridThatTheBenchmarkRunsInOneGigabyteIsNotRefused() {
        assertThatCode(() -> new HeapNeed(100_000, 400_000).requireWithin(2 * HALF_A_GIGABYTE))
                .doesNotThrowAnyException();
    }
}
