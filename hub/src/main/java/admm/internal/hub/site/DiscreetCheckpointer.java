package admm.internal.hub.site;

import admm.internal.protocol.Message;
import admm.internal.protocol.Outbox;
import admm.internal.protocol.Role;
import admm.internal.protocol.ToCheckpointer;
import admm.internal.protocol.ToCoordinator;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the words of a site's disk faults, which hold its paths, in its own log. */
record DiscreetCheckpointer(Role<ToCheckpointer> checkpointer, AuditedAgent.Terms terms)
        implements Role<ToCheckpointer> {
    private static final Logger LOG = LoggerFactory.getLogger("admm.run");

    @Override
    public String title() {
        return checkpointer.title();
    }

    @Override
    public void receive(ToCheckpointer message, Outbox outbox) {
        try {
            checkpointer.receive(message, (recipient, answer) -> outbox.send(recipient, withoutPaths(answer)));
        } catch (RuntimeException | Error fault) {
            throw terms.explain(fault);
        }
    }

    private static Message withoutPaths(Message answer) {
        if (answer instanceof ToCoordinator.Saved saved && saved.problem() != null) {
            LOG.warn(saved.problem());
            return new ToCoordinator.Saved(saved.node(), "It cannot write a checkpoint.");
        }
        if (answer instanceof ToCoordinator.Checkpoints found
                && !found.problems().isEmpty()) {
            found.problems().forEach(LOG::warn);
            return new ToCoordinator.Checkpoints(found.node(), found.rounds(), List.of("It cannot read a checkpoint."));
        }
        return answer;
    }
}
