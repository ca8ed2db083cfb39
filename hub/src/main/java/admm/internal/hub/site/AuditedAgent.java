package admm.internal.hub.site;

import static java.util.Objects.requireNonNull;

import admm.internal.core.iteration.Detail;
import admm.internal.protocol.Contribution;
import admm.internal.protocol.Message;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToAgent;
import admm.internal.protocol.ToAgent.Grant;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCoordinator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a site's agent and all other nodes. Nothing passes before the audit has it and the policy allows it.
 *
 * <p>A leg's rounds and its report share one line, which is written before the first of them. A message of a kind that is
 * not known here gets a line of its own, and counts as an answer from the rows.
 */
final class AuditedAgent implements Role<ToAgent> {
    /** What the policy has to say while a job runs. Each method may throw a refusal. */
    interface Terms {
        void requireUnknowns(int unknowns);

        /** {@code answers} of these count as evaluations. */
        void record(Map<String, Integer> kinds, int answers);

        /** Gives what the other nodes may hear of a fault. */
        RuntimeException explain(Throwable fault);
    }

    private final Role<ToAgent> agent;
    private final Terms terms;
    private @Nullable Grant grant;

    /** The last round that has left under the grant's line; null before the first. */
    private @Nullable Integer round;

    /** After orders or a checkpoint, the agent's penalty goes with the next round that it sends to a cluster. */
    private boolean penaltyIsDue;

    AuditedAgent(Role<ToAgent> agent, Terms terms) {
        this.agent = agent;
        this.terms = terms;
    }

    @Override
    public String title() {
        return agent.title();
    }

    @Override
    public void receive(ToAgent message, Outbox outbox) {
        try {
            if (!(message instanceof ToAgent.Average || message instanceof ToAgent.Partial)) {
                grant = message instanceof Grant next ? next : null;
                round = null;
            }
            penaltyIsDue |=
                    message instanceof ToAgent.Restore || (message instanceof Grant next && next.orders() != null);
            if (message instanceof ToAgent.Setup setup) {
                terms.requireUnknowns(setup.problem().names().size());
            }
            agent.receive(message, (recipient, answer) -> {
                admit(answer);
                outbox.send(recipient, answer);
            });
        } catch (RuntimeException | Error fault) {
            throw terms.explain(fault);
        }
    }

    private void admit(Message answer) {
        if (answer instanceof Contribution part) {
            admitRound(part.round());
        } else if (answer instanceof ToAgent.Partial part) {
            admitRound(part.round());
        } else if (answer instanceof ToCoordinator.LegReport report) {
            if (round == null) {
                // Where the coordinator closes a leg's only round, the report is all that leaves.
                recordLeg(leg(), report.norms().length / ToCoordinator.LegReport.NORMS, false);
            }
            grant = null;
            round = null;
        } else if (!(answer instanceof ToCoordinator.Ready || answer instanceof ToCheckpointer.Snapshot)) {
            Map<String, Integer> kinds = new LinkedHashMap<>(Map.of(kindOf(answer), 1));
            if (answer instanceof ToCoordinator.Evaluation evaluation
                    && evaluation.derivatives().hessian() != null) {
                kinds.put("hessian", 1);
            }
            terms.record(kinds, 1);
        }
    }

    private void admitRound(int next) {
        Grant leg = leg();
        if (next > leg.lastRound() || (round != null && next < round)) {
            throw new IllegalStateException("round " + next + " is not of this leg");
        }
        if (round == null) {
            recordLeg(leg, leg.lastRound() - next + 1, penaltyIsDue);
            penaltyIsDue = false;
        }
        round = next;
    }

    private Grant leg() {
        return requireNonNull(grant, "a round outside any leg");
    }

    private void recordLeg(Grant leg, int rounds, boolean withPenalty) {
        Map<String, Integer> kinds = new LinkedHashMap<>();
        kinds.put("round", rounds);
        kinds.put("leg-report", 1);
        if (withPenalty) {
            kinds.put("penalty", 1);
        }
        if (leg.detail().includes(Detail.DIAGONAL)) {
            kinds.put("hessian", 1);
        }
        terms.record(kinds, Math.addExact(rounds, 1));
    }

    /** EvidenceReport as evidence-report. */
    private static String kindOf(Message answer) {
        return answer.getClass()
                .getSimpleName()
                .replaceAll("(?<=.)([A-Z])", "-$1")
                .toLowerCase(Locale.ROOT);
    }
}
