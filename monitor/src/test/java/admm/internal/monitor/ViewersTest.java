package admm.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ViewersTest {
    private Duration now = Duration.ZERO;
    private final Viewers viewers = new Viewers(() -> now.toNanos());

    @Test
    void everyViewerIsWaitedFor() {
        assertThat(viewers.timeLeft()).isZero();
        viewers.expect("one", Duration.ZERO);
        viewers.expect("other", Duration.ZERO);
        viewers.toldTheEnd("one");
        assertThat(viewers.timeLeft()).isEqualTo(Viewers.LEAST_PATIENCE);
        viewers.toldTheEnd("other");
        assertThat(viewers.timeLeft()).isZero();
    }

    @Test
    void oneNamelessClientDoesNotStandForAll() {
        viewers.expect(Viewers.NAMELESS, Duration.ZERO);
        viewers.toldTheEnd(Viewers.NAMELESS);
        assertThat(viewers.timeLeft()).isEqualTo(Viewers.LEAST_PATIENCE);
    }

    @Test
    void aSlowViewerIsGivenLongerButNotForEver() {
        viewers.expect("slow", Duration.ZERO);
        now = now.plusSeconds(7);
        viewers.expect("slow", Duration.ZERO);
        assertThat(viewers.timeLeft()).hasSeconds(14);
        now = now.plusSeconds(19);
        viewers.expect("slow", Duration.ZERO);
        assertThat(viewers.timeLeft()).isEqualTo(Viewers.MOST_PATIENCE);
        now = now.plusSeconds(21);
        assertThat(viewers.timeLeft()).isZero();
    }
}
