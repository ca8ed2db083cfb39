package admm.internal.coordinator.request;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Averaging;
import admm.internal.core.iteration.Formulation;
import admm.internal.core.prox.Nonsmooth;
import admm.internal.core.tuning.PooledEvaluation;
import admm.internal.programs.iteration.Response;
import admm.internal.programs.prox.Barrier;
import admm.internal.protocol.Layout;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Evaluate;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToAgent.RequestEvidence;
import admm.internal.protocol.ToAgent.RequestResponse;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCheckpointer.Load;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Evaluation;
import admm.internal.protocol.ToCoordinator.EvidenceReport;
import admm.internal.protocol.ToCoordinator.LegReport;
import admm.internal.protocol.ToCoordinator.Ready;
import admm.internal.protocol.ToCoordinator.Responded;
import admm.internal.protocol.problem.Evidence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;

/**
 * Sends requests to all agents or all nodes, and gathers their answers. Requests whose answers are of different types may
 * be under way together, and then make one exchange. An agent gets them in the order in which they were sent.
 */
public final class Requests implements Responder {
    private final Layout layout;
    private final Outbox outbox;
    private final Map<Class<?>, Gathering<?>> gatherings = new HashMap<>();
    private Pending<List<Ready>> readiness = Pending.of(List.of());
    private int exchanges;

    public Requests(Layout layout, Outbox outbox) {
        this.layout = layout;
        this.outbox = outbox;
    }

    public <T extends ToCoordinator> Pending<List<T>> askAgents(
            IntFunction<? extends ToAgent> request, Class<T> answer, ToIntFunction<T> sender) {
        exchanges += gatherings.isEmpty() ? 1 : 0;
        Pending<List<Ready>> ready = onceSetUp();
        return sendToAgents(request, answer, sender).then(answers -> ready.map(all -> answers));
    }

    /** Fixes or changes the agents' problem. It does not wait for them, so that an evaluation can travel with it. */
    public void setUp(IntFunction<ToAgent> setup) {
        readiness = askAgents(setup, Ready.class, Ready::agent);
    }

    /** Whatever reaches an agent by way of another role must wait for this, or could overtake the setup. */
    public Pending<List<Ready>> onceSetUp() {
        Pending<List<Ready>> ready = readiness;
        readiness = Pending.of(List.of());
        return ready;
    }

    /** Where the coordinator takes the head's step in the last round, the grant and the report are one of the rounds. */
    public Pending<List<LegReport>> grant(IntFunction<Grant> grants) {
        return sendToAgents(grants, LegReport.class, LegReport::agent).map(reports -> {
            boolean isRound = layout.averaging() == Averaging.COORDINATOR
                    || reports.get(0).open() != null;
            exchanges += isRound ? 0 : 1;
            return reports;
        });
    }

    private <T extends ToCoordinator> Pending<List<T>> sendToAgents(
            IntFunction<? extends ToAgent> request, Class<T> answer, ToIntFunction<T> sender) {
        int agents = layout.network().agents();
        Pending<List<T>> answers = await(answer, sender, agents);
        for (int agent = 0; agent < agents; agent++) {
            outbox.send(agent, request.apply(agent));
        }
        return answers;
    }

    /** For a message that has no answer. */
    public void tellAgents(ToAgent message) {
        for (int agent = 0; agent < layout.network().agents(); agent++) {
            outbox.send(agent, message);
        }
    }

    public <T extends ToCoordinator> Pending<List<T>> askNodes(
            ToCheckpointer request, Class<T> answer, ToIntFunction<T> sender) {
        Pending<List<T>> answers = await(answer, sender, layout.nodes().size());
        sendToNodes(request);
        return answers;
    }

    /** The nodes pass the checkpoint on to their agents, and those answer. */
    public Pending<List<Ready>> load(Load checkpoint) {
        return onceSetUp().then(ready -> {
            Pending<List<Ready>> answers =
                    await(Ready.class, Ready::agent, layout.network().agents());
            sendToNodes(checkpoint);
            return answers;
        });
    }

    public Evaluator evaluator(Formulation formulation) {
        Nonsmooth term = formulation.nonsmooth();
        return (point, detail) -> {
            Evaluate request = new Evaluate(point, detail);
            return askAgents(agent -> request, Evaluation.class, Evaluation::agent)
                    .map(answers -> new PooledEvaluation(
                            point,
                            answers.stream().mapToDouble(Evaluation::value).sum()
                                    + (term == null ? 0 : term.value(point)),
                            answers.stream().map(Evaluation::derivatives).toList(),
                            answers.stream().map(Evaluation::statistics).toList()));
        };
    }

    @Override
    public Pending<List<Response>> responses(Barrier barrier) {
        return askAgents(agent -> new RequestResponse(barrier), Responded.class, Responded::agent)
                .map(answers -> answers.stream().map(Responded::response).toList());
    }

    public Pending<List<Evidence>> evidence(double[] solution) {
        RequestEvidence request = new RequestEvidence(solution);
        return askAgents(agent -> request, EvidenceReport.class, EvidenceReport::agent)
                .map(answers -> answers.stream().map(EvidenceReport::evidence).toList());
    }

    public void receive(ToCoordinator answer) {
        requireNonNull(gatherings.get(answer.getClass())).add(answer);
    }

    /** The round trips to all agents that were no rounds. */
    public int exchanges() {
        return exchanges;
    }

    /** So many of the exchanges were the steps of a solver, which counts them itself. */
    public void countAsRounds(int steps) {
        exchanges -= steps;
    }

    public void countFrom(int earlierExchanges) {
        exchanges = earlierExchanges;
    }

    private <T extends ToCoordinator> Pending<List<T>> await(Class<T> answer, ToIntFunction<T> sender, int senders) {
        Pending<List<T>> answers = new Pending<>();
        Gathering<T> gathering = new Gathering<>(answer, sender, senders, all -> {
            gatherings.remove(answer);
            answers.complete(all);
        });
        if (gatherings.put(answer, gathering) != null) {
            throw new IllegalStateException("two requests for " + answer.getSimpleName() + " at once");
        }
        return answers;
    }

    private void sendToNodes(ToCheckpointer request) {
        for (int node = 0; node < layout.nodes().size(); node++) {
            outbox.send(node, request);
        }
    }
}
