package admm.internal.head;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.protocol.Contribution;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.ToAgent.Average;
import admm.internal.protocol.ToCoordinator.Failed;
import admm.internal.transport.actor.RoleActor;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class HeadTest {
    private static final ActorTestKit KIT = ActorTestKit.create();

    private final TestProbe<Envelope> sent = KIT.createTestProbe();
    private final ActorRef<Contribution> head = KIT.spawn(RoleActor.of(
            new Head(4, new int[] {7, 2, 5}),
            (to, message) -> sent.ref().tell(new Envelope(to, message)),
            () -> false));

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @Test
    void broadcastsTheAverageOnceEveryMemberHasContributed() {
        // With G = 2 and z = 10, the estimates 11, 13 and 18 send 2, 6 and 16.
        head.tell(new Contribution(2, 1, new double[] {16, 2}, new double[] {10}, null));
        head.tell(new Contribution(0, 1, new double[] {2, 2}, new double[] {10}, null));
        head.tell(new Contribution(1, 1, new double[] {6, 2}, new double[] {10}, null));
        List<Envelope> answers = sent.receiveSeveralMessages(3, Duration.ofMinutes(1));
        assertThat(answers).extracting(Envelope::recipient).containsExactly(7, 2, 5);
        assertThat(answers)
                .allSatisfy(answer -> assertThat(answer.message())
                        .usingRecursiveComparison()
                        .isEqualTo(new Average(4, 1, new double[] {14})));
    }

    @Test
    void aBrokenProtocolIsReportedRatherThanAveraged() {
        head.tell(new Contribution(0, 1, new double[] {1}, null, null));
        head.tell(new Contribution(0, 1, new double[] {1}, null, null));
        assertThat(((Failed) sent.receiveMessage(Duration.ofMinutes(1)).message())
                        .ending()
                        .message())
                .startsWith("The head of cluster 5 failed");
    }
}
