package admm.internal.engine.node;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.engine.node.HeapExhaustion.Totals;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HeapExhaustionTest {
    private long second;

    @Test
    void fullCollectionsBackToBackAreNoticed() {
        assertThat(secondOfNotice(now -> new Totals(now, 950 * now))).hasValue(20);
        assertThat(secondOfNotice(now -> now < 60 ? new Totals(0, 0) : new Totals((now - 60) / 4, 1_000 * (now - 60))))
                .as("after a calm minute, at 4 s each")
                .hasValue(80);
    }

    @Test
    void aRunThatStillGetsOnIsLeftAlone() {
        assertThat(secondOfNotice(now -> new Totals(now, 800 * now))).isEmpty();
    }

    @Test
    void oneLongCollectionIsLeftAlone() {
        assertThat(secondOfNotice(now -> new Totals(1, 1_000 * Math.min(now, 60))))
                .isEmpty();
    }

    @Test
    void theFullCollectorOfThisJvmIsKnown() {
        long before = Totals.ofThisJvm().collections();
        System.gc();
        assertThat(Totals.ofThisJvm().collections()).isGreaterThan(before);
    }

    private OptionalLong secondOfNotice(LongFunction<Totals> totalsAt) {
        HeapExhaustion exhaustion = new HeapExhaustion(() -> totalsAt.apply(second));
        return LongStream.range(0, 600)
                .filter(now -> {
                    second = now;
                    return exhaustion.isReached(1_000 * now);
                })
                .findFirst();
    }
}
