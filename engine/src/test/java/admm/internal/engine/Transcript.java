package admm.internal.engine;

import admm.internal.core.Words;
import admm.internal.core.iteration.Derivatives;
import admm.internal.core.linalg.Symmetric;
import admm.internal.engine.node.Assignment;
import admm.internal.engine.node.Deployment;
import admm.internal.engine.node.NodeRoles;
import admm.internal.job.Job;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Envelope;
import admm.internal.protocol.Message;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCoordinator;
import admm.internal.protocol.ToCoordinator.Begin;
import admm.internal.protocol.checkpoint.Store;
import admm.internal.protocol.event.RunEvent;
import admm.internal.protocol.event.RunEvent.Advanced;
import admm.internal.protocol.event.RunEvent.Finished;
import admm.internal.protocol.event.RunEvent.Planned;
import admm.internal.protocol.event.RunEvent.Started;
import admm.internal.protocol.event.RunEvent.Tuned;
import admm.internal.protocol.event.RunWords;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.Set;
import java.util.StringJoiner;

/** Runs a job's roles on one thread, and writes down what they say to each other and to the observer. */
final class Transcript {
    /** What is long, or depends on the machine, and so is left out. */
    private static final Set<String> UNTOLD = Set.of(
            "digest",
            "key",
            "profile",
            "problem",
            "state",
            "effort",
            "norms",
            "statistics",
            "surrogate",
            "slot",
            "agent",
            "node");

    private record Sent(String sender, Envelope envelope) {}

    private final StringBuilder text = new StringBuilder();
    private final Queue<Sent> inFlight = new ArrayDeque<>();

    static String of(Job job, Store store) {
        Transcript transcript = new Transcript();
        transcript.run(Jobs.assign(job, Deployment.oneJvm()), store);
        return transcript.text.toString();
    }

    private void run(Assignment assignment, Store store) {
        NodeRoles roles = assignment.roles(assignment.locals().names(), store, this::note, () -> 0);
        inFlight.add(new Sent("node", new Envelope(0, new Begin())));
        while (!inFlight.isEmpty()) {
            Sent next = inFlight.remove();
            int number = next.envelope().recipient();
            Message message = next.envelope().message();
            if (message instanceof ToAgent toAgent) {
                deliver(next, "agent " + (number + 1), roles.agents().get(number), toAgent);
            } else if (message instanceof Contribution contribution) {
                deliver(next, "head " + (number + 1), roles.heads().get(number), contribution);
            } else if (message instanceof ToCheckpointer toCheckpointer) {
                deliver(next, "checkpointer", roles.checkpointer(), toCheckpointer);
            } else {
                deliver(next, "coordinator", roles.coordinator(), (ToCoordinator) message);
            }
        }
    }

    private <M extends Message> void deliver(Sent sent, String name, Role<M> role, M message) {
        text.append(Words.format("%-12s → %-12s  %s\n", sent.sender(), name, show(message)));
        role.receive(message, (recipient, answer) -> inFlight.add(new Sent(name, new Envelope(recipient, answer))));
    }

    private void note(RunEvent event) {
        String told = event instanceof Tuned tuned
                ? (tuned.retuned() ? "Retuned: " : "Tuned: ") + RunWords.settings(tuned.settings()) + "; "
                        + RunWords.prediction(tuned.prediction())
                : event instanceof Planned plan
                        ? "Planned: " + plan.problem().size()
                        : event instanceof Advanced leg
                                ? Words.format(
                                        "Advanced to round %d: error %.3g",
                                        leg.rounds()
                                                .get(leg.rounds().size() - 1)
                                                .round(),
                                        leg.error())
                                : event instanceof Finished end
                                        ? "Finished: " + Words.of(end.status())
                                        : event instanceof Started start
                                                ? "Started(round " + start.round() + ")"
                                                : show(event);
        text.append("    * ").append(told).append('\n');
    }

    private static String show(Object value) {
        if (value instanceof Double number) {
            return Words.format("%.4g", number)
                    .replaceAll("(\\.\\d*?)0+(e|$)", "$1$2")
                    .replaceAll("\\.(e|$)", "$1");
        }
        if (value instanceof double[] vector) {
            return Arrays.stream(vector).mapToObj(Transcript::show).toList().toString();
        }
        if (value instanceof double[][] rows) {
            return Arrays.stream(rows).map(Transcript::show).toList().toString();
        }
        if (value instanceof int[] numbers) {
            return Arrays.toString(numbers);
        }
        if (value instanceof Symmetric matrix) {
            return show(matrix.packed());
        }
        return value instanceof Record record
                ? record.getClass().getSimpleName() + components(record)
                : value.toString();
    }

    private static String components(Record record) {
        StringJoiner parts = new StringJoiner(", ", "(", ")").setEmptyValue("");
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                Object value = component.getAccessor().invoke(record);
                if (value != null && !UNTOLD.contains(component.getName())) {
                    parts.add(value instanceof Derivatives ? show(value) : component.getName() + " " + show(value));
                }
            } catch (ReflectiveOperationException hidden) {
                throw new LinkageError(hidden.getMessage(), hidden);
            }
        }
        return parts.toString();
    }
}
