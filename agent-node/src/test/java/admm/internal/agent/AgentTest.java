package admm.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Detail;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.iteration.Method;
import admm.internal.core.iteration.Metric;
import admm.internal.core.iteration.Scaling;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.ClusterNetwork;
import admm.internal.core.network.Topology;
import admm.internal.core.prox.Quadratic;
import admm.internal.protocol.AgentState;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.Layout;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Average;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Partial;
import admm.internal.protocol.ToAgent.Retune;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToCheckpointer.Snapshot;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.problem.AgreedCosts;
import admm.internal.protocol.problem.LocalCost;
import admm.internal.protocol.problem.LocalProblem;
import admm.internal.transport.actor.RoleActor;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The agent holds (x − 9)², so with ρ = 1 its first step from 0 goes to 6. */
class AgentTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final Grant TWO_ROUNDS =
            new Grant(2, Detail.GRADIENT, new Retune(new Symmetric.Scalar(1, 1), 1, null));

    private final TestProbe<Envelope> sent = KIT.createTestProbe();

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @Test
    void sendsItsProxStepToTheHeadAndLeavesTheLegsLastRoundToTheCoordinator() {
        ActorRef<ToAgent> agent = agentAmong("1", "2", "3");

        agent.tell(TWO_ROUNDS);
        assertThat(next(Contribution.class).values()).containsExactly(6, 1);

        agent.tell(new Average(0, 1, new double[] {3}));
        LegReport report = next(LegReport.class);
        assertThat(report.estimate()).containsExactly(6);
        assertThat(report.derivatives().gradient()).containsExactly(-6);
        assertThat(report.norms()).containsExactly(9, 9, 9, 36, 0, 9, 0, 0, 0, 0);
        assertThat(report.open().average()).containsExactly(3);
        assertThat(report.open().multiplier()).containsExactly(3);
    }

    @Test
    void aSnapshotWaitsForTheAverageThatClosesTheLeg() {
        ActorRef<ToAgent> agent = agentAmong("1", "2", "3");
        agent.tell(new Grant(1, Detail.VALUE, TWO_ROUNDS.orders()));
        next(LegReport.class);

        agent.tell(new ToAgent.TakeSnapshot());
        agent.tell(new Average(0, 1, new double[] {2}));

        AgentState.OfCost saved = (AgentState.OfCost) next(Snapshot.class).state();
        assertThat(saved.iterate().averages()[0]).containsExactly(2);
        assertThat(saved.iterate().multipliers()[0]).containsExactly(4);
    }

    @Test
    void holdsAPartnersEstimateThatComesBeforeItsOwnGrant() {
        ActorRef<ToAgent> agent = agentAmong("1", "2");

        agent.tell(new Partial(0, 1, 1, new double[] {4, 1}));
        agent.tell(TWO_ROUNDS);

        assertThat(next(Partial.class).values()).containsExactly(6, 1);
        assertThat(next(LegReport.class).norms()[LegReport.PRIMAL]).isEqualTo(1);
    }

    private ActorRef<ToAgent> agentAmong(String... names) {
        ClusterNetwork network = new Topology.Centralized().connect(List.of(names));
        Layout layout = new Layout(network, Averaging.HEAD, List.of("only"), 0, new int[names.length], new int[1]);
        LocalProblem cost = new LocalCost(Quadratic.centered(new Symmetric.Scalar(1, 2), new double[] {9}), "");
        ActorRef<ToAgent> agent = KIT.spawn(RoleActor.of(
                new Agent(0, layout, cost, () -> 0),
                (to, message) -> sent.ref().tell(new Envelope(to, message)),
                () -> false));
        agent.tell(new Setup(
                new AgreedCosts(new Formulation(
                        Method.PAPER,
                        Metric.SCALAR,
                        Scaling.identity(false, 1),
                        null,
                        Detail.HESSIAN,
                        Formulation.Traits.UNKNOWN)),
                new double[1],
                null,
                null,
                false));
        assertThat(next(Ready.class).agent()).isZero();
        return agent;
    }

    private <T> T next(Class<T> type) {
        return type.cast(sent.receiveMessage(Duration.ofMinutes(1)).message());
    }
}
