package admm.internal.coordinator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import admm.internal.coordinator.plan.RunSpec;
import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.iteration.Method;
import admm.internal.core.network.Topology;
import admm.internal.core.prox.ConvexCost;
import admm.internal.protocol.Effort;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Message;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.RequestProfile;
import admm.internal.protocol.ToAgent.Setup;
import admm.internal.protocol.ToCheckpointer.Save;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.AgentProfile;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.ToCoordinator.Interrupt;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.ToCoordinator.Saved;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Checkpointed;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunEvent.Warning;
import admm.internal.protocol.event.RunStatus;
import admm.internal.protocol.problem.AgreedCosts;
import admm.internal.protocol.problem.Profile;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two agents hold ½ (x − 1)² and ½ (x − 3)², and the test plays their part. */
class CoordinatorTest {
    private final Deque<Message> sent = new ArrayDeque<>();
    private final List<RunEvent> events = new ArrayList<>();
    private Coordinator coordinator;

    @BeforeEach
    void begin() {
        Layout layout = new Layout(
                new Topology.Centralized().connect(List.of("1", "2")),
                Averaging.HEAD,
                List.of("only"),
                0,
                new int[2],
                new int[1]);
        RunSpec spec = new RunSpec(
                Fixtures.options(Method.PAPER, OptionalDouble.of(3)),
                AgreedCosts.KIND,
                List.of(Fixtures.parabola(1, 1), Fixtures.parabola(1, 3)),
                null,
                "job",
                Duration.ofDays(1));
        Store empty = (Store) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Store.class}, (proxy, method, arguments) -> List.of());
        coordinator = new Coordinator(layout, spec, empty, events::add, () -> 0);
        tell(new Begin());
        answer(
                RequestProfile.class,
                agent -> new AgentProfile(agent, new Profile.OfCost(1, ConvexCost.Knowledge.HESSIAN), ""));
    }

    @Test
    void knowsAlphaBeforeTheFirstRound() {
        answer(Setup.class, Ready::new);
        assertThat(first(Tuned.class).prediction().alpha()).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void goesOnWhileTheAgentsRestAtAWrongPointAndStopsAtTheRightOne() {
        answer(Setup.class, Ready::new);
        answer(Grant.class, agent -> report(agent, 2.001));
        answer(Grant.class, agent -> report(agent, 2));
        assertThat(first(Finished.class).status()).isEqualTo(RunStatus.CONVERGED);
        assertThat(first(Finished.class).outcome().rounds()).isEqualTo(8);
        assertThat(sent).isEmpty();
    }

    @Test
    void callsAnOverflowDivergedAndGivesNoSolution() {
        answer(Setup.class, Ready::new);
        answer(Grant.class, agent -> report(agent, Double.NaN));
        assertThat(first(Finished.class).status()).isEqualTo(RunStatus.DIVERGED);
        assertThat(first(Finished.class).outcome()).isNull();
    }

    @Test
    void savesAtTheLegsEndWhenInterrupted() {
        answer(Setup.class, Ready::new);
        tell(new Interrupt());
        answer(Grant.class, agent -> report(agent, 1));
        assertThat(((Save) sent.remove()).round()).isEqualTo(4);
        tell(new Saved(0, null));
        assertThat(first(Checkpointed.class).round()).isEqualTo(4);
        assertThat(first(Finished.class).status()).isEqualTo(RunStatus.INTERRUPTED);
    }

    @Test
    void endsAtOnceWhenInterruptedBeforeTheFirstLeg() {
        tell(new Interrupt());
        answer(Setup.class, Ready::new);
        assertThat(first(Finished.class).status()).isEqualTo(RunStatus.INTERRUPTED);
        assertThat(sent).isEmpty();
    }

    @Test
    void commitsNothingIfANodeCouldNotWrite() {
        answer(Setup.class, Ready::new);
        tell(new Interrupt());
        answer(Grant.class, agent -> report(agent, 1));
        tell(new Saved(0, "The disk is full."));
        assertThat(first(Warning.class).text()).startsWith("The disk is full. Round 4 has no checkpoint");
        assertThat(events).noneMatch(Checkpointed.class::isInstance);
    }

    private static LegReport report(int agent, double estimate) {
        return new LegReport(
                agent,
                new double[4 * LegReport.NORMS],
                new double[] {estimate},
                new double[0][],
                new Derivatives(null, null, null),
                null,
                Effort.NONE,
                null);
    }

    private void tell(ToCoordinator message) {
        coordinator.receive(message, (recipient, request) -> sent.add(request));
    }

    /** In the reverse of the agents' order, which must not matter. */
    private void answer(Class<? extends Message> request, IntFunction<ToCoordinator> answer) {
        assertThat(List.of(sent.remove(), sent.remove())).hasOnlyElementsOfType(request);
        tell(answer.apply(1));
        tell(answer.apply(0));
    }

    private <T extends RunEvent> T first(Class<T> type) {
        return events.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }
}
