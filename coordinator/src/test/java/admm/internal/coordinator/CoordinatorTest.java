package admm.internal.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.coordinator.RunEvent.Finished;
import admm.internal.coordinator.RunEvent.Tuned;
import admm.internal.core.cost.Cost;
import admm.internal.core.cost.Quadratic;
import admm.internal.core.linalg.Symmetric;
import admm.internal.core.network.Topology;
import admm.internal.core.solver.Averaging;
import admm.internal.core.solver.Derivatives;
import admm.internal.core.solver.Method;
import admm.internal.core.solver.SolverOptions;
import admm.internal.core.solver.Start;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Message;
import admm.internal.protocol.RoleActor;
import admm.internal.protocol.ToAgent.Describe;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.ToCoordinator.Interrupt;
import admm.internal.protocol.ToCoordinator.Introduction;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.ToCoordinator.Saved;
import admm.internal.protocol.ToKeeper.Save;
import admm.internal.protocol.store.Store;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two agents hold ½ (x − 1)² and ½ (x − 3)², and the test plays their part. */
class CoordinatorTest {
    private static final ActorTestKit KIT = ActorTestKit.create();
    private static final Duration WAIT = Duration.ofMinutes(1);

    private final TestProbe<Message> sent = KIT.createTestProbe();
    private final TestProbe<RunEvent> events = KIT.createTestProbe();
    private ActorRef<ToCoordinator> coordinator;

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    @BeforeEach
    void setUpTheRun() {
        Layout layout = new Layout(
                new Topology.Centralized().connect(List.of("1", "2")),
                Averaging.HEAD,
                List.of("only"),
                0,
                new int[2],
                new int[1]);
        List<Cost> costs = Stream.of(1, 3)
                .<Cost>map(center -> Quadratic.centered(new Symmetric.Scalar(1, 1), new double[] {center}))
                .toList();
        SolverOptions options = new SolverOptions(
                Method.PAPER,
                OptionalDouble.of(3),
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                1e-8,
                100,
                new Start.Auto());
        Store empty = (Store) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> List.of());
        Coordinator role = new Coordinator(
                layout,
                new Brief(options, null, costs, null, "job", Duration.ofDays(1)),
                empty,
                events.ref()::tell,
                () -> 0);
        coordinator = KIT.spawn(RoleActor.of(role, (to, message) -> sent.ref().tell(message), () -> false));
        coordinator.tell(new Begin());
        answer(Describe.class, agent -> new Introduction(agent, null, "", 1, Cost.Knowledge.HESSIAN));
        answer(Setup.class, Ready::new);
    }

    @Test
    void knowsAlphaBeforeTheFirstRound() {
        assertThat(next(Tuned.class).prediction().alpha()).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void goesOnWhileTheAgentsRestAtAWrongPointAndStopsAtTheRightOne() {
        answer(Grant.class, agent -> report(agent, 2.001));
        answer(Grant.class, agent -> report(agent, 2));
        Finished finished = next(Finished.class);
        assertThat(finished.status()).isEqualTo(Status.CONVERGED);
        assertThat(finished.outcome().rounds()).isEqualTo(8);
    }

    @Test
    void callsAnOverflowDivergedAndGivesNoSolution() {
        answer(Grant.class, agent -> report(agent, Double.NaN));
        Finished finished = next(Finished.class);
        assertThat(finished.status()).isEqualTo(Status.DIVERGED);
        assertThat(finished.outcome()).isNull();
    }

    @Test
    void savesAtTheLegsEndWhenInterrupted() {
        coordinator.tell(new Interrupt());
        answer(Grant.class, agent -> report(agent, 1));
        assertThat(sent.expectMessageClass(Save.class, WAIT).round()).isEqualTo(4);
        coordinator.tell(new Saved(0, null));
        assertThat(next(Finished.class).status()).isEqualTo(Status.INTERRUPTED);
    }

    private static LegReport report(int agent, double estimate) {
        return new LegReport(
                agent,
                new double[4 * LegReport.NORMS],
                new double[] {estimate},
                new Derivatives(null, null, null),
                Effort.NONE);
    }

    private void answer(Class<? extends Message> question, IntFunction<ToCoordinator> answer) {
        assertThat(sent.receiveSeveralMessages(2, WAIT)).hasOnlyElementsOfType(question);
        coordinator.tell(answer.apply(1));
        coordinator.tell(answer.apply(0));
    }

    private <T extends RunEvent> T next(Class<T> type) {
        return Stream.generate(() -> events.receiveMessage(WAIT))
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }
}
