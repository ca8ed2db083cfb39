package admm.internal.coordinator;

import admm.internal.protocol.ToAgent.Inspect;
import admm.internal.protocol.ToCoordinator.Findings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A question for all agents before the next leg, and what to do with their answers, which may be to ask another. */
record Probe(Inspect question, Function<List<Findings>, Optional<Probe>> then) {}
